package dev.separatrix.kernel;

/**
 * The kernels that go entry by entry, and so take any layout. Those that return a number return the largest
 * {@code |re| + |im|} that they wrote.
 */
public interface EntryKernels {
    /** Sets, or adds to, each row of C's first column the dot product of that row in A and B, times the factor. */
    double dots(Grid a, Grid b, Grid c, int rows, int depth, double factor, boolean add);

    /**
     * Copies a matrix, times the factor, into panels of {@code width} columns. A panel holds, row after row, the real
     * parts and then the imaginary ones.
     */
    void pack(Grid from, int depth, int width, int panels, double factor, Buffer to, int toBase);

    /** Copies a matrix onto another, or adds it. */
    double copy(Grid from, Grid to, int rows, int columns, boolean add);

    /** Sets, or adds to, each row of the target's first column the sum of that row of the source, times the factor. */
    double load(Planes from, Grid to, int rows, int columns, double factor, boolean add);

    /** Adds the source's first column, times the factor, to the target's. */
    void addTo(Grid from, Planes to, int rows, double factor);

    /** Sets a range of real numbers to the sum, in order, of that range in each of the parts, times the factor. */
    double sum(Buffer from, int parts, int partStride, Buffer to, int start, int end, double factor);
}
