package dev.separatrix.kernel.@real@s;

import static dev.separatrix.kernel.@real@s.VectorLanes.EXACT;
import static dev.separatrix.kernel.@real@s.VectorLanes.SPECIES;

import dev.separatrix.kernel.Grid;
import dev.separatrix.kernel.Tiles;
import jdk.incubator.vector.@Real@Vector;
import jdk.incubator.vector.VectorOperators;

/**
 * The register tiles: two vectors of A, x and y, against 4, 2 or 1 columns of B. Each is written out in one method,
 * because a vector that crosses a call that the compiler declines to inline becomes an object on the heap. On
 * Java 17 so does one that is carried around the outer loops, which is why the running maximum lives in an array.
 * The loops call no method of ours: in code this large even a tiny one stays a call, which spills every register.
 */
final class VectorTiles {
    private VectorTiles() {}

    static double multiply(Tiles tiles, Grid a, @real@[] b, int bStart, Grid c, boolean add) {
        return switch (tiles.width()) {
            case 4 -> tiles4(tiles, a, b, bStart, c, add);
            case 2 -> tiles2(tiles, a, b, bStart, c, add);
            default -> tiles1(tiles, a, b, bStart, c, add);
        };
    }

    private static double tiles4(Tiles tiles, Grid a, @real@[] b, int bStart, Grid c, boolean add) {
        @real@[] source = a.buffer().@real@s;
        @real@[] target = c.buffer().@real@s;
        int[] depths = a.columns();
        int depth = tiles.depth();
        int aPair = tiles.aPair();
        int aIm = a.imaginary();
        int aStart = a.start();
        int cStart = c.start();
        int cPair = tiles.cPair();
        int cIm = c.imaginary();
        int[] cColumns = c.columns();
        @real@[] largest = new @real@[SPECIES.length()];
        for (int row = 0; row < tiles.rows(); row++) {
            int aRow = aStart + a.rows()[row];
            int cRow = cStart + c.rows()[row];
            int at = bStart + tiles.panels()[row];
            for (int column = 0; column < tiles.columns(); column += 4) {
                var zero = @Real@Vector.zero(SPECIES);
                @Real@Vector xr0 = zero, xi0 = zero, yr0 = zero, yi0 = zero;
                @Real@Vector xr1 = zero, xi1 = zero, yr1 = zero, yi1 = zero;
                @Real@Vector xr2 = zero, xi2 = zero, yr2 = zero, yi2 = zero;
                @Real@Vector xr3 = zero, xi3 = zero, yr3 = zero, yi3 = zero;
                for (int k = 0; k < depth; k++, at += 8) {
                    int i = aRow + depths[k];
                    var xr = EXACT.cast(@Real@Vector.fromArray(SPECIES, source, i));
                    var xi = EXACT.cast(@Real@Vector.fromArray(SPECIES, source, i + aIm));
                    var yr = EXACT.cast(@Real@Vector.fromArray(SPECIES, source, i + aPair));
                    var yi = EXACT.cast(@Real@Vector.fromArray(SPECIES, source, i + aPair + aIm));
                    var xn = xi.neg();
                    var yn = yi.neg();
                    var br = @Real@Vector.broadcast(SPECIES, b[at]);
                    var bi = @Real@Vector.broadcast(SPECIES, b[at + 4]);
                    xr0 = xn.fma(bi, xr.fma(br, xr0));
                    xi0 = xr.fma(bi, xi.fma(br, xi0));
                    yr0 = yn.fma(bi, yr.fma(br, yr0));
                    yi0 = yr.fma(bi, yi.fma(br, yi0));
                    br = @Real@Vector.broadcast(SPECIES, b[at + 1]);
                    bi = @Real@Vector.broadcast(SPECIES, b[at + 5]);
                    xr1 = xn.fma(bi, xr.fma(br, xr1));
                    xi1 = xr.fma(bi, xi.fma(br, xi1));
                    yr1 = yn.fma(bi, yr.fma(br, yr1));
                    yi1 = yr.fma(bi, yi.fma(br, yi1));
                    br = @Real@Vector.broadcast(SPECIES, b[at + 2]);
                    bi = @Real@Vector.broadcast(SPECIES, b[at + 6]);
                    xr2 = xn.fma(bi, xr.fma(br, xr2));
                    xi2 = xr.fma(bi, xi.fma(br, xi2));
                    yr2 = yn.fma(bi, yr.fma(br, yr2));
                    yi2 = yr.fma(bi, yi.fma(br, yi2));
                    br = @Real@Vector.broadcast(SPECIES, b[at + 3]);
                    bi = @Real@Vector.broadcast(SPECIES, b[at + 7]);
                    xr3 = xn.fma(bi, xr.fma(br, xr3));
                    xi3 = xr.fma(bi, xi.fma(br, xi3));
                    yr3 = yn.fma(bi, yr.fma(br, yr3));
                    yi3 = yr.fma(bi, yi.fma(br, yi3));
                }
                int c0 = cRow + cColumns[column];
                int c1 = cRow + cColumns[column + 1];
                int c2 = cRow + cColumns[column + 2];
                int c3 = cRow + cColumns[column + 3];
                xr0 = EXACT.cast(xr0);
                xi0 = EXACT.cast(xi0);
                yr0 = EXACT.cast(yr0);
                yi0 = EXACT.cast(yi0);
                xr1 = EXACT.cast(xr1);
                xi1 = EXACT.cast(xi1);
                yr1 = EXACT.cast(yr1);
                yi1 = EXACT.cast(yi1);
                xr2 = EXACT.cast(xr2);
                xi2 = EXACT.cast(xi2);
                yr2 = EXACT.cast(yr2);
                yi2 = EXACT.cast(yi2);
                xr3 = EXACT.cast(xr3);
                xi3 = EXACT.cast(xi3);
                yr3 = EXACT.cast(yr3);
                yi3 = EXACT.cast(yi3);
                if (add) {
                    xr0 = EXACT.cast(xr0.add(@Real@Vector.fromArray(SPECIES, target, c0)));
                    xi0 = EXACT.cast(xi0.add(@Real@Vector.fromArray(SPECIES, target, c0 + cIm)));
                    yr0 = EXACT.cast(yr0.add(@Real@Vector.fromArray(SPECIES, target, c0 + cPair)));
                    yi0 = EXACT.cast(yi0.add(@Real@Vector.fromArray(SPECIES, target, c0 + cPair + cIm)));
                    xr1 = EXACT.cast(xr1.add(@Real@Vector.fromArray(SPECIES, target, c1)));
                    xi1 = EXACT.cast(xi1.add(@Real@Vector.fromArray(SPECIES, target, c1 + cIm)));
                    yr1 = EXACT.cast(yr1.add(@Real@Vector.fromArray(SPECIES, target, c1 + cPair)));
                    yi1 = EXACT.cast(yi1.add(@Real@Vector.fromArray(SPECIES, target, c1 + cPair + cIm)));
                    xr2 = EXACT.cast(xr2.add(@Real@Vector.fromArray(SPECIES, target, c2)));
                    xi2 = EXACT.cast(xi2.add(@Real@Vector.fromArray(SPECIES, target, c2 + cIm)));
                    yr2 = EXACT.cast(yr2.add(@Real@Vector.fromArray(SPECIES, target, c2 + cPair)));
                    yi2 = EXACT.cast(yi2.add(@Real@Vector.fromArray(SPECIES, target, c2 + cPair + cIm)));
                    xr3 = EXACT.cast(xr3.add(@Real@Vector.fromArray(SPECIES, target, c3)));
                    xi3 = EXACT.cast(xi3.add(@Real@Vector.fromArray(SPECIES, target, c3 + cIm)));
                    yr3 = EXACT.cast(yr3.add(@Real@Vector.fromArray(SPECIES, target, c3 + cPair)));
                    yi3 = EXACT.cast(yi3.add(@Real@Vector.fromArray(SPECIES, target, c3 + cPair + cIm)));
                }
                xr0.intoArray(target, c0);
                xi0.intoArray(target, c0 + cIm);
                yr0.intoArray(target, c0 + cPair);
                yi0.intoArray(target, c0 + cPair + cIm);
                xr1.intoArray(target, c1);
                xi1.intoArray(target, c1 + cIm);
                yr1.intoArray(target, c1 + cPair);
                yi1.intoArray(target, c1 + cPair + cIm);
                xr2.intoArray(target, c2);
                xi2.intoArray(target, c2 + cIm);
                yr2.intoArray(target, c2 + cPair);
                yi2.intoArray(target, c2 + cPair + cIm);
                xr3.intoArray(target, c3);
                xi3.intoArray(target, c3 + cIm);
                yr3.intoArray(target, c3 + cPair);
                yi3.intoArray(target, c3 + cPair + cIm);
                var size0 = xr0.abs().add(xi0.abs()).add(yr0.abs().add(yi0.abs()));
                var size1 = xr1.abs().add(xi1.abs()).add(yr1.abs().add(yi1.abs()));
                var size2 = xr2.abs().add(xi2.abs()).add(yr2.abs().add(yi2.abs()));
                var size3 = xr3.abs().add(xi3.abs()).add(yr3.abs().add(yi3.abs()));
                var size = EXACT.cast(size0.add(size1).add(size2.add(size3)));
                EXACT.cast(size.max(@Real@Vector.fromArray(SPECIES, largest, 0))).intoArray(largest, 0);
            }
        }
        return EXACT.cast(@Real@Vector.fromArray(SPECIES, largest, 0)).reduceLanes(VectorOperators.MAX) / 8.0;
    }

    private static double tiles2(Tiles tiles, Grid a, @real@[] b, int bStart, Grid c, boolean add) {
        @real@[] source = a.buffer().@real@s;
        @real@[] target = c.buffer().@real@s;
        int[] depths = a.columns();
        int depth = tiles.depth();
        int aPair = tiles.aPair();
        int aIm = a.imaginary();
        int aStart = a.start();
        int cStart = c.start();
        int cPair = tiles.cPair();
        int cIm = c.imaginary();
        int[] cColumns = c.columns();
        @real@[] largest = new @real@[SPECIES.length()];
        for (int row = 0; row < tiles.rows(); row++) {
            int aRow = aStart + a.rows()[row];
            int cRow = cStart + c.rows()[row];
            int at = bStart + tiles.panels()[row];
            for (int column = 0; column < tiles.columns(); column += 2) {
                var zero = @Real@Vector.zero(SPECIES);
                @Real@Vector xr0 = zero, xi0 = zero, yr0 = zero, yi0 = zero;
                @Real@Vector xr1 = zero, xi1 = zero, yr1 = zero, yi1 = zero;
                for (int k = 0; k < depth; k++, at += 4) {
                    int i = aRow + depths[k];
                    var xr = EXACT.cast(@Real@Vector.fromArray(SPECIES, source, i));
                    var xi = EXACT.cast(@Real@Vector.fromArray(SPECIES, source, i + aIm));
                    var yr = EXACT.cast(@Real@Vector.fromArray(SPECIES, source, i + aPair));
                    var yi = EXACT.cast(@Real@Vector.fromArray(SPECIES, source, i + aPair + aIm));
                    var xn = xi.neg();
                    var yn = yi.neg();
                    var br = @Real@Vector.broadcast(SPECIES, b[at]);
                    var bi = @Real@Vector.broadcast(SPECIES, b[at + 2]);
                    xr0 = xn.fma(bi, xr.fma(br, xr0));
                    xi0 = xr.fma(bi, xi.fma(br, xi0));
                    yr0 = yn.fma(bi, yr.fma(br, yr0));
                    yi0 = yr.fma(bi, yi.fma(br, yi0));
                    br = @Real@Vector.broadcast(SPECIES, b[at + 1]);
                    bi = @Real@Vector.broadcast(SPECIES, b[at + 3]);
                    xr1 = xn.fma(bi, xr.fma(br, xr1));
                    xi1 = xr.fma(bi, xi.fma(br, xi1));
                    yr1 = yn.fma(bi, yr.fma(br, yr1));
                    yi1 = yr.fma(bi, yi.fma(br, yi1));
                }
                int c0 = cRow + cColumns[column];
                int c1 = cRow + cColumns[column + 1];
                xr0 = EXACT.cast(xr0);
                xi0 = EXACT.cast(xi0);
                yr0 = EXACT.cast(yr0);
                yi0 = EXACT.cast(yi0);
                xr1 = EXACT.cast(xr1);
                xi1 = EXACT.cast(xi1);
                yr1 = EXACT.cast(yr1);
                yi1 = EXACT.cast(yi1);
                if (add) {
                    xr0 = EXACT.cast(xr0.add(@Real@Vector.fromArray(SPECIES, target, c0)));
                    xi0 = EXACT.cast(xi0.add(@Real@Vector.fromArray(SPECIES, target, c0 + cIm)));
                    yr0 = EXACT.cast(yr0.add(@Real@Vector.fromArray(SPECIES, target, c0 + cPair)));
                    yi0 = EXACT.cast(yi0.add(@Real@Vector.fromArray(SPECIES, target, c0 + cPair + cIm)));
                    xr1 = EXACT.cast(xr1.add(@Real@Vector.fromArray(SPECIES, target, c1)));
                    xi1 = EXACT.cast(xi1.add(@Real@Vector.fromArray(SPECIES, target, c1 + cIm)));
                    yr1 = EXACT.cast(yr1.add(@Real@Vector.fromArray(SPECIES, target, c1 + cPair)));
                    yi1 = EXACT.cast(yi1.add(@Real@Vector.fromArray(SPECIES, target, c1 + cPair + cIm)));
                }
                xr0.intoArray(target, c0);
                xi0.intoArray(target, c0 + cIm);
                yr0.intoArray(target, c0 + cPair);
                yi0.intoArray(target, c0 + cPair + cIm);
                xr1.intoArray(target, c1);
                xi1.intoArray(target, c1 + cIm);
                yr1.intoArray(target, c1 + cPair);
                yi1.intoArray(target, c1 + cPair + cIm);
                var size0 = xr0.abs().add(xi0.abs()).add(yr0.abs().add(yi0.abs()));
                var size1 = xr1.abs().add(xi1.abs()).add(yr1.abs().add(yi1.abs()));
                var size = EXACT.cast(size0.add(size1));
                EXACT.cast(size.max(@Real@Vector.fromArray(SPECIES, largest, 0))).intoArray(largest, 0);
            }
        }
        return EXACT.cast(@Real@Vector.fromArray(SPECIES, largest, 0)).reduceLanes(VectorOperators.MAX) / 4.0;
    }

    private static double tiles1(Tiles tiles, Grid a, @real@[] b, int bStart, Grid c, boolean add) {
        @real@[] source = a.buffer().@real@s;
        @real@[] target = c.buffer().@real@s;
        int[] depths = a.columns();
        int depth = tiles.depth();
        int aPair = tiles.aPair();
        int aIm = a.imaginary();
        int aStart = a.start();
        int cStart = c.start();
        int cPair = tiles.cPair();
        int cIm = c.imaginary();
        int[] cColumns = c.columns();
        @real@[] largest = new @real@[SPECIES.length()];
        for (int row = 0; row < tiles.rows(); row++) {
            int aRow = aStart + a.rows()[row];
            int cRow = cStart + c.rows()[row];
            int at = bStart + tiles.panels()[row];
            for (int column = 0; column < tiles.columns(); column += 1) {
                var zero = @Real@Vector.zero(SPECIES);
                @Real@Vector xr0 = zero, xi0 = zero, yr0 = zero, yi0 = zero;
                for (int k = 0; k < depth; k++, at += 2) {
                    int i = aRow + depths[k];
                    var xr = EXACT.cast(@Real@Vector.fromArray(SPECIES, source, i));
                    var xi = EXACT.cast(@Real@Vector.fromArray(SPECIES, source, i + aIm));
                    var yr = EXACT.cast(@Real@Vector.fromArray(SPECIES, source, i + aPair));
                    var yi = EXACT.cast(@Real@Vector.fromArray(SPECIES, source, i + aPair + aIm));
                    var xn = xi.neg();
                    var yn = yi.neg();
                    var br = @Real@Vector.broadcast(SPECIES, b[at]);
                    var bi = @Real@Vector.broadcast(SPECIES, b[at + 1]);
                    xr0 = xn.fma(bi, xr.fma(br, xr0));
                    xi0 = xr.fma(bi, xi.fma(br, xi0));
                    yr0 = yn.fma(bi, yr.fma(br, yr0));
                    yi0 = yr.fma(bi, yi.fma(br, yi0));
                }
                int c0 = cRow + cColumns[column];
                xr0 = EXACT.cast(xr0);
                xi0 = EXACT.cast(xi0);
                yr0 = EXACT.cast(yr0);
                yi0 = EXACT.cast(yi0);
                if (add) {
                    xr0 = EXACT.cast(xr0.add(@Real@Vector.fromArray(SPECIES, target, c0)));
                    xi0 = EXACT.cast(xi0.add(@Real@Vector.fromArray(SPECIES, target, c0 + cIm)));
                    yr0 = EXACT.cast(yr0.add(@Real@Vector.fromArray(SPECIES, target, c0 + cPair)));
                    yi0 = EXACT.cast(yi0.add(@Real@Vector.fromArray(SPECIES, target, c0 + cPair + cIm)));
                }
                xr0.intoArray(target, c0);
                xi0.intoArray(target, c0 + cIm);
                yr0.intoArray(target, c0 + cPair);
                yi0.intoArray(target, c0 + cPair + cIm);
                var size = EXACT.cast(xr0.abs().add(xi0.abs()).add(yr0.abs().add(yi0.abs())));
                EXACT.cast(size.max(@Real@Vector.fromArray(SPECIES, largest, 0))).intoArray(largest, 0);
            }
        }
        return EXACT.cast(@Real@Vector.fromArray(SPECIES, largest, 0)).reduceLanes(VectorOperators.MAX) / 2.0;
    }
}
