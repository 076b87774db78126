package dev.separatrix.plan;

/** Base-2 powers and logarithms for inner loops: exact on integers and powers of two, within 1e-6 between them. */
public final class FastLog2 {
    private static final int BITS = 10;
    private static final int STEPS = 1 << BITS;
    private static final int MANTISSA_BITS = 52;
    private static final int BIAS = 1023;
    private static final double LIMIT = 1000;
    private static final double[] POWERS = new double[STEPS + 2];
    private static final double[] LOGS = new double[STEPS + 1];

    static {
        for (int step = 0; step <= STEPS; step++) {
            POWERS[step] = Math.pow(2, (double) step / STEPS);
            LOGS[step] = Math.log1p((double) step / STEPS) / Math.log(2);
        }
    }

    private FastLog2() {}

    /** Saturates at 2^-1000 and 2^1000, so that sums and ratios stay finite. */
    public static double value(double log2) {
        double biased = (log2 > LIMIT ? LIMIT : log2 > -LIMIT ? log2 : -LIMIT) + BIAS;
        double scaled = biased * STEPS;
        int whole = (int) scaled;
        int step = whole & (STEPS - 1);
        double mantissa = POWERS[step] + (scaled - whole) * (POWERS[step + 1] - POWERS[step]);
        return mantissa * Double.longBitsToDouble((long) (whole >> BITS) << MANTISSA_BITS);
    }

    /** The value must be positive and finite. */
    public static double of(double value) {
        long bits = Double.doubleToRawLongBits(value);
        int step = (int) (bits >>> (MANTISSA_BITS - BITS)) & (STEPS - 1);
        long rest = 1L << (MANTISSA_BITS - BITS);
        double between = (double) (bits & (rest - 1)) / rest;
        return (int) (bits >>> MANTISSA_BITS) - BIAS + LOGS[step] + between * (LOGS[step + 1] - LOGS[step]);
    }

    /** Log2 of the sum of two values given as finite logarithms. */
    public static double sum(double a, double b) {
        return a > b ? a + of(1 + value(b - a)) : b + of(1 + value(a - b));
    }
}
