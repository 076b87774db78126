package dev.separatrix.kernel;

/** The kernels that move and multiply whole vectors. The Vector API implements them, and so does a scalar twin. */
public interface LaneKernels {
    /** The real numbers in a vector, a power of two. */
    int lanes();

    /** The widest tile that fits the registers: 2 or 4. */
    int widestTile();

    /**
     * Sets C to A B, or adds A B to it. A row or column of C may be listed twice within one tile.
     *
     * @return the largest entry of C, to within a factor of 16
     */
    double multiply(Tiles tiles, Grid a, Buffer b, int bBase, Grid c, boolean add);

    /**
     * Copies a matrix whose columns are adjacent within a vector into panels of two vectors. A panel holds, row after
     * row, the real and imaginary parts of the first vector and then those of the second.
     */
    void packVectors(Grid from, int depth, int panels, Buffer to, int toBase);

    /**
     * Exchanges an axis within the vectors for one outside. Each row has two columns, one vector each, which are the
     * values of the outer axis.
     *
     * @param laneStride the distance between the two values of the axis within a vector
     */
    void swapLanes(Grid from, Grid to, int rows, int laneStride);
}
