package dev.separatrix.network.simplify;

/**
 * Tells a sum that cancelled from one that is small. Structure is read from exact zeros only, so a tiny entry stays
 * whatever its size; but a sum no larger than the rounding error of its own terms holds no information and is zero.
 */
public final class Rounding {
    private static final double RELATIVE_ERROR = 0x1p-49;

    private Rounding() {}

    /** The sum, or zero if it cancelled; {@code magnitude} is the sum of its terms' absolute values. */
    public static double snap(double sum, double magnitude) {
        return Math.abs(sum) <= RELATIVE_ERROR * magnitude ? 0 : sum;
    }
}
