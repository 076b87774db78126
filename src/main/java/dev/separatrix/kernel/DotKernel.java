package dev.separatrix.kernel;

/** Dot products of whole vectors, each lane on its own. The Vector API implements them, and so does a scalar twin. */
public interface DotKernel {
    /**
     * Like {@link EntryKernels#dots}, where every entry of the three matrices is a vector.
     *
     * @return the largest {@code |re| + |im|} that it wrote
     */
    double dots(Grid a, Grid b, Grid c, int rows, int depth, double factor, boolean add);

    /**
     * The same for rows that come in fours, of which the first and third have one row of A and the first two one row of B,
     * and likewise the others. Each vector that is loaded then serves two products.
     *
     * @return the largest entry that it wrote, to within a factor of 4
     */
    default double dotsInSquares(Grid a, Grid b, Grid c, int rows, int depth, double factor, boolean add) {
        return dots(a, b, c, rows, depth, factor, add);
    }
}
