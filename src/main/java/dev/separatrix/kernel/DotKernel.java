package dev.separatrix.kernel;

/** Dot products of whole vectors, each lane on its own. The Vector API implements them, and so does a scalar twin. */
public interface DotKernel {
    /**
     * Like {@link EntryKernels#dots}, where every entry of the three matrices is a vector.
     *
     * @return the largest {@code |re| + |im|} that it wrote
     */
    double dots(Grid a, Grid b, Grid c, int rows, int depth, double factor, boolean add);
}
