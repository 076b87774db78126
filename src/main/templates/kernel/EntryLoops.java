package dev.separatrix.kernel.@real@s;

import dev.separatrix.kernel.Buffer;
import dev.separatrix.kernel.EntryKernels;
import dev.separatrix.kernel.Grid;
import dev.separatrix.kernel.Planes;

/** The entry-by-entry kernels on @real@ arrays. Sums are formed in double precision. */
public final class EntryLoops implements EntryKernels {
    @Override
    public double dots(Grid a, Grid b, Grid c, int rows, int depth, double factor, boolean add) {
        @real@[] left = a.buffer().@real@s;
        @real@[] right = b.buffer().@real@s;
        int[] leftColumns = a.columns();
        int[] rightColumns = b.columns();
        int leftIm = a.imaginary();
        int rightIm = b.imaginary();
        long largest = 0;
        for (int row = 0; row < rows; row++) {
            int leftRow = a.start() + a.rows()[row];
            int rightRow = b.start() + b.rows()[row];
            double re = 0;
            double im = 0;
            for (int k = 0; k < depth; k++) {
                int i = leftRow + leftColumns[k];
                int j = rightRow + rightColumns[k];
                double ar = left[i];
                double ai = left[i + leftIm];
                double br = right[j];
                double bi = right[j + rightIm];
                re += ar * br - ai * bi;
                im += ar * bi + ai * br;
            }
            largest = Math.max(largest, store(c, c.rows()[row], re * factor, im * factor, add));
        }
        return Double.longBitsToDouble(largest);
    }

    @Override
    public void pack(Grid from, int depth, int width, int panels, double factor, Buffer to, int toBase) {
        @real@[] source = from.buffer().@real@s;
        @real@[] target = to.@real@s;
        @real@ scale = (@real@) factor;
        int[] rows = from.rows();
        int imaginary = from.imaginary();
        int step = 2 * width;
        for (int panel = 0; panel < panels; panel++) {
            for (int column = 0; column < width; column++) {
                int start = from.start() + from.columns()[panel * width + column];
                int at = to.origin + toBase + panel * depth * step + column;
                for (int k = 0; k < depth; k++, at += step) {
                    int i = start + rows[k];
                    target[at] = source[i] * scale;
                    target[at + width] = source[i + imaginary] * scale;
                }
            }
        }
    }

    @Override
    public double copy(Grid from, Grid to, int rows, int columns, boolean add) {
        @real@[] source = from.buffer().@real@s;
        long largest = 0;
        for (int column = 0; column < columns; column++) {
            int start = from.start() + from.columns()[column];
            int target = to.columns()[column];
            for (int row = 0; row < rows; row++) {
                int i = start + from.rows()[row];
                long size = store(to, target + to.rows()[row], source[i], source[i + from.imaginary()], add);
                largest = Math.max(largest, size);
            }
        }
        return Double.longBitsToDouble(largest);
    }

    @Override
    public double load(Planes from, Grid to, int rows, int columns, double factor, boolean add) {
        long largest = 0;
        for (int row = 0; row < rows; row++) {
            int start = from.base() + from.rows()[row];
            double re = from.re()[start + from.columns()[0]] * factor;
            double im = from.im()[start + from.columns()[0]] * factor;
            for (int column = 1; column < columns; column++) {
                re += from.re()[start + from.columns()[column]] * factor;
                im += from.im()[start + from.columns()[column]] * factor;
            }
            largest = Math.max(largest, store(to, to.rows()[row], re, im, add));
        }
        return Double.longBitsToDouble(largest);
    }

    @Override
    public void addTo(Grid from, Planes to, int rows, double factor) {
        @real@[] source = from.buffer().@real@s;
        for (int row = 0; row < rows; row++) {
            int i = from.start() + from.rows()[row];
            int j = to.base() + to.rows()[row];
            to.re()[j] += source[i] * factor;
            to.im()[j] += source[i + from.imaginary()] * factor;
        }
    }

    @Override
    public double sum(Buffer from, int parts, int partStride, Buffer to, int start, int end, double factor) {
        long largest = 0;
        for (int i = start; i < end; i++) {
            double total = 0;
            for (int part = 0; part < parts; part++) {
                total += from.@real@s[from.origin + part * partStride + i];
            }
            total *= factor;
            to.@real@s[to.origin + i] = (@real@) total;
            largest = Math.max(largest, Double.doubleToRawLongBits(Math.abs(total)));
        }
        return Double.longBitsToDouble(largest);
    }

    /** Returns the bits of the entry's size, which order as sizes do, with NaN on top, and compare faster. */
    private static long store(Grid to, int offset, double re, double im, boolean add) {
        @real@[] target = to.buffer().@real@s;
        int i = to.start() + offset;
        if (add) {
            re += target[i];
            im += target[i + to.imaginary()];
        }
        target[i] = (@real@) re;
        target[i + to.imaginary()] = (@real@) im;
        return Double.doubleToRawLongBits(Math.abs(re) + Math.abs(im)) & Long.MAX_VALUE;
    }
}
