package dev.separatrix.kernel.@real@s;

import dev.separatrix.kernel.Buffer;
import dev.separatrix.kernel.Grid;
import dev.separatrix.kernel.LaneKernels;
import dev.separatrix.kernel.Tiles;

/** The scalar twin of {@link VectorLanes}: the same results up to rounding, one lane at a time. */
public record ScalarLanes(int lanes) implements LaneKernels {
    @Override
    public int widestTile() {
        return 4;
    }

    @Override
    public double multiply(Tiles tiles, Grid a, Buffer b, int bBase, Grid c, boolean add) {
        @real@[] target = c.buffer().@real@s;
        int width = tiles.width();
        double[] tile = new double[4 * width];
        double largest = 0;
        for (int row = 0; row < tiles.rows(); row++) {
            for (int first = 0; first < tiles.columns(); first += width) {
                int panel = b.origin + bBase + tiles.panels()[row] + 2 * first * tiles.depth();
                for (int lane = 0; lane < lanes; lane++) {
                    int cRow = c.start() + c.rows()[row] + lane;
                    for (int i = 0; i < 2 * width; i++) {
                        int at = cRow + (i & 1) * tiles.cPair() + c.columns()[first + i / 2];
                        tile[2 * i] = add ? target[at] : 0;
                        tile[2 * i + 1] = add ? target[at + c.imaginary()] : 0;
                    }
                    accumulate(tiles, a, a.start() + a.rows()[row] + lane, b.@real@s, panel, tile);
                    for (int i = 0; i < 2 * width; i++) {
                        int at = cRow + (i & 1) * tiles.cPair() + c.columns()[first + i / 2];
                        target[at] = (@real@) tile[2 * i];
                        target[at + c.imaginary()] = (@real@) tile[2 * i + 1];
                        largest = Math.max(largest, Math.abs(tile[2 * i]) + Math.abs(tile[2 * i + 1]));
                    }
                }
            }
        }
        return largest;
    }

    private static void accumulate(Tiles tiles, Grid a, int aRow, @real@[] b, int panel, double[] tile) {
        @real@[] source = a.buffer().@real@s;
        int width = tiles.width();
        for (int i = 0; i < 2 * width; i++) {
            int start = aRow + (i & 1) * tiles.aPair();
            double re = 0;
            double im = 0;
            for (int k = 0, j = panel + i / 2; k < tiles.depth(); k++, j += 2 * width) {
                double ar = source[start + a.columns()[k]];
                double ai = source[start + a.columns()[k] + a.imaginary()];
                re += ar * b[j] - ai * b[j + width];
                im += ar * b[j + width] + ai * b[j];
            }
            tile[2 * i] += re;
            tile[2 * i + 1] += im;
        }
    }

    @Override
    public void packVectors(Grid from, int depth, int panels, Buffer to, int toBase) {
        @real@[] source = from.buffer().@real@s;
        for (int column = 0; column < 2 * lanes * panels; column++) {
            int vector = column / lanes;
            int at = to.origin + toBase + (vector / 2 * 2 * depth + vector % 2) * 2 * lanes + column % lanes;
            for (int k = 0; k < depth; k++, at += 4 * lanes) {
                int i = from.start() + from.columns()[column] + from.rows()[k];
                to.@real@s[at] = source[i];
                to.@real@s[at + lanes] = source[i + from.imaginary()];
            }
        }
    }

    @Override
    public void swapLanes(Grid from, Grid to, int rows, int laneStride) {
        @real@[] source = from.buffer().@real@s;
        @real@[] target = to.buffer().@real@s;
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < 2; column++) {
                for (int lane = 0; lane < lanes; lane++) {
                    int i = from.start() + from.rows()[row] + from.columns()[(lane & laneStride) == 0 ? 0 : 1];
                    i += (lane & ~laneStride) + column * laneStride;
                    int j = to.start() + to.rows()[row] + to.columns()[column] + lane;
                    target[j] = source[i];
                    target[j + to.imaginary()] = source[i + from.imaginary()];
                }
            }
        }
    }
}
