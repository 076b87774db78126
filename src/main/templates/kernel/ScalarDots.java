package dev.separatrix.kernel.@real@s;

import dev.separatrix.kernel.DotKernel;
import dev.separatrix.kernel.EntryKernels;
import dev.separatrix.kernel.Grid;

/** The scalar twin of {@link VectorDots}: the same results up to rounding, one lane at a time. */
public record ScalarDots(int lanes) implements DotKernel {
    private static final EntryKernels ENTRIES = new EntryLoops();

    @Override
    public double dots(Grid a, Grid b, Grid c, int rows, int depth, double factor, boolean add) {
        double largest = 0;
        for (int lane = 0; lane < lanes; lane++) {
            double written = ENTRIES.dots(a.moved(lane), b.moved(lane), c.moved(lane), rows, depth, factor, add);
            largest = Math.max(largest, written);
        }
        return largest;
    }
}
