package dev.separatrix.kernel.@real@s;

import static dev.separatrix.kernel.@real@s.VectorLanes.EXACT;
import static dev.separatrix.kernel.@real@s.VectorLanes.SPECIES;

import dev.separatrix.kernel.DotKernel;
import dev.separatrix.kernel.Grid;
import jdk.incubator.vector.@Real@Vector;
import jdk.incubator.vector.VectorOperators;

/** Lanewise dot products on the Vector API, in one method for the reasons that {@link VectorTiles} gives. */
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
}
