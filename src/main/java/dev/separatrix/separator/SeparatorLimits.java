package dev.separatrix.separator;

/** What the Sphere Separator Theorem allows a cut of n balls in d dimensions, at most k of them over any point. */
record SeparatorLimits(int dimension, int k) {
    static final int SMALL_LEAF = 8;

    /** c_d for d from 2 (Smith and Wormald, as the paper gives them). */
    private static final double[] CONSTANTS = {2, 2.135, 2.280, 2.421};

    /** Eq. (1). */
    int mostCrossed(int n) {
        return (int) Math.min(n, CONSTANTS[dimension - 2] * n * Math.pow((double) k / n, 1.0 / dimension) + 1e-10);
    }

    /** Eq. (2). */
    int mostUncutPerSide(int n) {
        return (int) ((dimension + 1L) * n / (dimension + 2));
    }

    /** Up to c_d^d k balls, Eq. (1) allows crossing them all and so promises nothing. */
    boolean mayBeLeaf(int n) {
        return n <= Math.max(SMALL_LEAF, Math.pow(CONSTANTS[dimension - 2], dimension) * k);
    }
}
