package dev.separatrix.kernel.@real@s;

import static dev.separatrix.kernel.@real@s.VectorLanes.EXACT;
import static dev.separatrix.kernel.@real@s.VectorLanes.SPECIES;

import dev.separatrix.kernel.DotKernel;
import dev.separatrix.kernel.Grid;
import jdk.incubator.vector.@Real@Vector;
import jdk.incubator.vector.VectorOperators;

/** Lanewise dot products on the Vector API, each in one method for the reasons that {@link VectorTiles} gives. */
public final class VectorDots implements DotKernel {
    @Override
    public double dots(Grid a, Grid b, Grid c, int rows, int depth, double factor, boolean add) {
        @real@[] left = a.buffer().@real@s;
        @real@[] right = b.buffer().@real@s;
        @real@[] target = c.buffer().@real@s;
        int[] leftColumns = a.columns();
        int[] rightColumns = b.columns();
        int leftIm = a.imaginary();
        int rightIm = b.imaginary();
        @real@[] largest = new @real@[SPECIES.length()];
        for (int row = 0; row < rows; row++) {
            int leftRow = a.start() + a.rows()[row];
            int rightRow = b.start() + b.rows()[row];
            var scale = @Real@Vector.broadcast(SPECIES, (@real@) factor);
            var zero = @Real@Vector.zero(SPECIES);
            // Four sums, so that no multiply-add waits for another of the same term.
            @Real@Vector rr = zero, ii = zero, ri = zero, ir = zero;
            for (int k = 0; k < depth; k++) {
                int i = leftRow + leftColumns[k];
                int j = rightRow + rightColumns[k];
                var ar = EXACT.cast(@Real@Vector.fromArray(SPECIES, left, i));
                var ai = EXACT.cast(@Real@Vector.fromArray(SPECIES, left, i + leftIm));
                var br = EXACT.cast(@Real@Vector.fromArray(SPECIES, right, j)).mul(scale);
                var bi = EXACT.cast(@Real@Vector.fromArray(SPECIES, right, j + rightIm)).mul(scale);
                rr = ar.fma(br, rr);
                ii = ai.fma(bi, ii);
                ri = ar.fma(bi, ri);
                ir = ai.fma(br, ir);
            }
            var re = EXACT.cast(rr).sub(ii);
            var im = EXACT.cast(ri).add(ir);
            int at = c.start() + c.rows()[row];
            if (add) {
                re = re.add(@Real@Vector.fromArray(SPECIES, target, at));
                im = im.add(@Real@Vector.fromArray(SPECIES, target, at + c.imaginary()));
            }
            re.intoArray(target, at);
            im.intoArray(target, at + c.imaginary());
            EXACT.cast(@Real@Vector.fromArray(SPECIES, largest, 0)).max(re.abs().add(im.abs())).intoArray(largest, 0);
        }
        return EXACT.cast(@Real@Vector.fromArray(SPECIES, largest, 0)).reduceLanes(VectorOperators.MAX);
    }

    @Override
    public double dotsInSquares(Grid a, Grid b, Grid c, int rows, int depth, double factor, boolean add) {
        @real@[] left = a.buffer().@real@s;
        @real@[] right = b.buffer().@real@s;
        @real@[] target = c.buffer().@real@s;
        int[] leftColumns = a.columns();
        int[] rightColumns = b.columns();
        int leftIm = a.imaginary();
        int rightIm = b.imaginary();
        int targetIm = c.imaginary();
        int leftStart = a.start();
        int rightStart = b.start();
        int targetStart = c.start();
        @real@[] largest = new @real@[SPECIES.length()];
        for (int row = 0; row < rows; row += 4) {
            int p = leftStart + a.rows()[row];
            int q = leftStart + a.rows()[row + 1];
            int u = rightStart + b.rows()[row];
            int v = rightStart + b.rows()[row + 2];
            var scale = @Real@Vector.broadcast(SPECIES, (@real@) factor);
            var zero = @Real@Vector.zero(SPECIES);
            @Real@Vector re0 = zero, im0 = zero, re1 = zero, im1 = zero;
            @Real@Vector re2 = zero, im2 = zero, re3 = zero, im3 = zero;
            for (int k = 0; k < depth; k++) {
                int i = leftColumns[k];
                int j = rightColumns[k];
                var pr = EXACT.cast(@Real@Vector.fromArray(SPECIES, left, p + i));
                var pi = EXACT.cast(@Real@Vector.fromArray(SPECIES, left, p + i + leftIm));
                var qr = EXACT.cast(@Real@Vector.fromArray(SPECIES, left, q + i));
                var qi = EXACT.cast(@Real@Vector.fromArray(SPECIES, left, q + i + leftIm));
                var ur = EXACT.cast(@Real@Vector.fromArray(SPECIES, right, u + j)).mul(scale);
                var ui = EXACT.cast(@Real@Vector.fromArray(SPECIES, right, u + j + rightIm)).mul(scale);
                var un = EXACT.cast(ui).neg();
                re0 = pi.fma(un, pr.fma(ur, re0));
                im0 = pr.fma(ui, pi.fma(ur, im0));
                re1 = qi.fma(un, qr.fma(ur, re1));
                im1 = qr.fma(ui, qi.fma(ur, im1));
                var vr = EXACT.cast(@Real@Vector.fromArray(SPECIES, right, v + j)).mul(scale);
                var vi = EXACT.cast(@Real@Vector.fromArray(SPECIES, right, v + j + rightIm)).mul(scale);
                var vn = EXACT.cast(vi).neg();
                re2 = pi.fma(vn, pr.fma(vr, re2));
                im2 = pr.fma(vi, pi.fma(vr, im2));
                re3 = qi.fma(vn, qr.fma(vr, re3));
                im3 = qr.fma(vi, qi.fma(vr, im3));
            }
            int c0 = targetStart + c.rows()[row];
            int c1 = targetStart + c.rows()[row + 1];
            int c2 = targetStart + c.rows()[row + 2];
            int c3 = targetStart + c.rows()[row + 3];
            re0 = EXACT.cast(re0);
            im0 = EXACT.cast(im0);
            re1 = EXACT.cast(re1);
            im1 = EXACT.cast(im1);
            re2 = EXACT.cast(re2);
            im2 = EXACT.cast(im2);
            re3 = EXACT.cast(re3);
            im3 = EXACT.cast(im3);
            if (add) {
                re0 = EXACT.cast(re0.add(@Real@Vector.fromArray(SPECIES, target, c0)));
                im0 = EXACT.cast(im0.add(@Real@Vector.fromArray(SPECIES, target, c0 + targetIm)));
                re1 = EXACT.cast(re1.add(@Real@Vector.fromArray(SPECIES, target, c1)));
                im1 = EXACT.cast(im1.add(@Real@Vector.fromArray(SPECIES, target, c1 + targetIm)));
                re2 = EXACT.cast(re2.add(@Real@Vector.fromArray(SPECIES, target, c2)));
                im2 = EXACT.cast(im2.add(@Real@Vector.fromArray(SPECIES, target, c2 + targetIm)));
                re3 = EXACT.cast(re3.add(@Real@Vector.fromArray(SPECIES, target, c3)));
                im3 = EXACT.cast(im3.add(@Real@Vector.fromArray(SPECIES, target, c3 + targetIm)));
            }
            re0.intoArray(target, c0);
            im0.intoArray(target, c0 + targetIm);
            re1.intoArray(target, c1);
            im1.intoArray(target, c1 + targetIm);
            re2.intoArray(target, c2);
            im2.intoArray(target, c2 + targetIm);
            re3.intoArray(target, c3);
            im3.intoArray(target, c3 + targetIm);
            var size0 = re0.abs().add(im0.abs()).add(re1.abs().add(im1.abs()));
            var size1 = re2.abs().add(im2.abs()).add(re3.abs().add(im3.abs()));
            var size = EXACT.cast(size0.add(size1));
            EXACT.cast(size.max(@Real@Vector.fromArray(SPECIES, largest, 0))).intoArray(largest, 0);
        }
        return EXACT.cast(@Real@Vector.fromArray(SPECIES, largest, 0)).reduceLanes(VectorOperators.MAX) / 4.0;
    }
}
