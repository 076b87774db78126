package dev.separatrix.kernel;

/** One way to multiply in register tiles, with the packed form of B that it reads. */
public interface TileKernel {
    /** Whether it handles tiles of this width, with these distances within a row of A. */
    boolean reads(int width, int aImaginary, int aPair);

    /** Copies B, times the factor, into panels of {@code width} columns. */
    void pack(Grid from, int depth, int width, int panels, double factor, Buffer to, int toBase);

    /** As {@link LaneKernels#multiply}. */
    double multiply(Tiles tiles, Grid a, Buffer b, int bBase, Grid c, boolean add);
}
