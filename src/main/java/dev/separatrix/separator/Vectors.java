package dev.separatrix.separator;

/** Euclidean arithmetic that neither overflows nor underflows on the way. */
final class Vectors {
    /** A relative error far above what a few operations on doubles can gather. */
    static final double ROUNDING = 1e-13;

    private static final double SMALLEST_SAFE_SQUARE = 1e-280;
    private static final double LARGEST_SAFE_SQUARE = 1e280;

    private Vectors() {}

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int axis = 0; axis < a.length; axis++) {
            sum += a[axis] * b[axis];
        }
        return sum;
    }

    static double norm(double[] vector) {
        double square = dot(vector, vector);
        if (isSafe(square)) {
            return Math.sqrt(square);
        }
        double norm = 0;
        for (double component : vector) {
            norm = component == 0 ? norm : Math.hypot(norm, component);
        }
        return norm;
    }

    static double distance(double[] a, double[] b) {
        double square = 0;
        for (int axis = 0; axis < a.length; axis++) {
            double difference = a[axis] - b[axis];
            square += difference * difference;
        }
        return isSafe(square) ? Math.sqrt(square) : norm(along(a, -1, b));
    }

    /** The distance rounded to the nearest double, so that whether two balls just touch does not depend on who asks. */
    static double roundedDistance(double[] a, double[] b) {
        double square = 0;
        double lost = 0;
        for (int axis = 0; axis < a.length; axis++) {
            double difference = a[axis] - b[axis];
            double term = difference * difference;
            double sum = square + term;
            lost += Math.fma(difference, difference, -term) + (Math.max(square, term) - sum + Math.min(square, term));
            square = sum;
        }
        if (!isSafe(square)) {
            return distance(a, b);
        }
        double root = Math.sqrt(square);
        return root + (Math.fma(-root, root, square) + lost) / (2 * root);
    }

    /** Returns {@code start + factor * direction}. */
    static double[] along(double[] start, double factor, double[] direction) {
        double[] end = new double[start.length];
        for (int axis = 0; axis < end.length; axis++) {
            end[axis] = start[axis] + factor * direction[axis];
        }
        return end;
    }

    static double[] scaled(double factor, double[] vector) {
        return along(new double[vector.length], factor, vector);
    }

    private static boolean isSafe(double square) {
        return square > SMALLEST_SAFE_SQUARE && square < LARGEST_SAFE_SQUARE;
    }
}
