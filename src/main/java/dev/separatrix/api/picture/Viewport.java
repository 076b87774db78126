package dev.separatrix.api.picture;

import java.util.List;

/**
 * Maps the first two coordinates onto a square panel, y upwards.
 *
 * @param middle the middle of the points' bounding box, in all their dimensions
 * @param span the length that fills the panel, margins aside
 */
record Viewport(double[] middle, double span) {
    static final int SIDE = 300;
    private static final int MARGIN = 16;

    static Viewport around(List<double[]> points, int dimension) {
        double[] middle = new double[dimension];
        double span = 0;
        for (int axis = 0; axis < dimension; axis++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (double[] point : points) {
                low = Math.min(low, coordinate(point, axis));
                high = Math.max(high, coordinate(point, axis));
            }
            middle[axis] = (low + high) / 2;
            span = axis < 2 ? Math.max(span, high - low) : span;
        }
        return new Viewport(middle, span > 0 ? span : 1);
    }

    double pixels(double length) {
        return length / span * (SIDE - 2 * MARGIN);
    }

    double x(double[] point) {
        return SIDE / 2.0 + pixels(coordinate(point, 0) - middle[0]);
    }

    double y(double[] point) {
        return SIDE / 2.0 - pixels(coordinate(point, 1) - middle[1]);
    }

    String place(double[] point) {
        return pair(x(point), y(point));
    }

    /** The number of the square of this side, in pixels, that the point falls in. */
    int cell(double[] point, int side) {
        return ((int) (y(point) / side)) * SIDE + (int) (x(point) / side);
    }

    static String pair(double x, double y) {
        return number(x) + " " + number(y);
    }

    static String number(double pixels) {
        long tenths = Math.round(pixels * 10);
        return tenths % 10 == 0 ? Long.toString(tenths / 10) : Double.toString(tenths / 10.0);
    }

    private static double coordinate(double[] point, int axis) {
        return axis < point.length ? point[axis] : 0;
    }
}
