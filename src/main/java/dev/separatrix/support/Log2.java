package dev.separatrix.support;

/** Arithmetic on base-2 logarithms, for costs that overflow a double. Zero is negative infinity. */
public final class Log2 {
    public static final double ZERO = Double.NEGATIVE_INFINITY;
    private static final double LN2 = Math.log(2);

    private Log2() {}

    /** Exact on powers of two. */
    public static double of(double value) {
        int exponent = Math.getExponent(value);
        return value == Math.scalb(1.0, exponent) && value > 0 ? exponent : Math.log(value) / LN2;
    }

    public static double value(double log2) {
        return Math.pow(2, log2);
    }

    public static double sum(double a, double b) {
        double high = Math.max(a, b);
        double low = Math.min(a, b);
        return low == ZERO ? high : high + Math.log1p(value(low - high)) / LN2;
    }
}
