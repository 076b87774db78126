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
        int step = 2 * width;
        int band = from.rowsPackedTogether(depth);
        for (int first = 0; first < depth; first += band) {
            int end = Math.min(depth, first + band);
            for (int panel = 0; panel < panels; panel++) {
                int at = to.origin + toBase + (panel * depth + first) * step;
                int column = 0;
                for (; column + 1 < width; column += 2) {
                    packTwo(from, panel * width + column, first, end, (@real@) factor, to.@real@s, at + column, width);
                }
                if (column < width) {
                    packOne(from, panel * width + column, first, end, (@real@) factor, to.@real@s, at + column, width);
                }
            }
        }
    }

    private static void packTwo(Grid from, int column, int first, int end, @real@ scale, @real@[] to, int start, int width) {
        @real@[] source = from.buffer().@real@s;
        int[] rows = from.rows();
        int imaginary = from.imaginary();
        int x = from.start() + from.columns()[column];
        int y = from.start() + from.columns()[column + 1];
        for (int k = first, at = start; k < end; k++, at += 2 * width) {
            int row = rows[k];
            to[at] = source[x + row] * scale;
            to[at + 1] = source[y + row] * scale;
            to[at + width] = source[x + row + imaginary] * scale;
            to[at + width + 1] = source[y + row + imaginary] * scale;
        }
    }

    private static void packOne(Grid from, int column, int first, int end, @real@ scale, @real@[] to, int start, int width) {
        @real@[] source = from.buffer().@real@s;
        int x = from.start() + from.columns()[column];
        for (int k = first, at = start; k < end; k++, at += 2 * width) {
            to[at] = source[x + from.rows()[k]] * scale;
            to[at + width] = source[x + from.rows()[k] + from.imaginary()] * scale;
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
        if (columns == 1 && !add) {
            return convert(from, to, rows, factor);
        }
        long largest = 0;
        for (int row = 0; row < rows; row++) {
            int start = from.base() + from.rows()[row];
            double re = 0;
            double im = 0;
            for (int column = 0; column < columns; column++) {
                re += from.re()[start + from.columns()[column]] * factor;
                im += from.im()[start + from.columns()[column]] * factor;
            }
            largest = Math.max(largest, store(to, to.rows()[row], re, im, add));
        }
        return Double.longBitsToDouble(largest);
    }

    /** The usual load, with nothing to sum. */
    private static double convert(Planes from, Grid to, int rows, double factor) {
        double[] reals = from.re();
        double[] imaginaries = from.im();
        int[] sources = from.rows();
        int sourceStart = from.base() + from.columns()[0];
        @real@[] target = to.buffer().@real@s;
        int[] targets = to.rows();
        int targetStart = to.start();
        int imaginary = to.imaginary();
        double largest = 0;
        for (int row = 0; row < rows; row++) {
            double re = reals[sourceStart + sources[row]] * factor;
            double im = imaginaries[sourceStart + sources[row]] * factor;
            int at = targetStart + targets[row];
            target[at] = (@real@) re;
            target[at + imaginary] = (@real@) im;
            double size = Math.abs(re) + Math.abs(im);
            if (!(size <= largest)) {
                largest = Math.max(largest, size);
            }
        }
        return largest;
    }

    @Override
    public void addTo(Grid from, Planes to, int rows, double factor) {
        @real@[] source = from.buffer().@real@s;
        int[] sources = from.rows();
        int sourceStart = from.start();
        int imaginary = from.imaginary();
        double[] reals = to.re();
        double[] imaginaries = to.im();
        int[] targets = to.rows();
        int targetStart = to.base();
        for (int row = 0; row < rows; row++) {
            int i = sourceStart + sources[row];
            int j = targetStart + targets[row];
            reals[j] += source[i] * factor;
            imaginaries[j] += source[i + imaginary] * factor;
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
