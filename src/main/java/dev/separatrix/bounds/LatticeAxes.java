package dev.separatrix.bounds;

import dev.separatrix.circuit.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Collects the directions of gates for as long as any two are parallel or perpendicular. */
final class LatticeAxes {
    private static final double COSINE_TOLERANCE = 1e-4;

    private final Layout layout;
    private final List<double[]> axes = new ArrayList<>();
    private boolean oblique;

    LatticeAxes(Layout layout) {
        this.layout = layout;
    }

    void include(int first, int second) {
        if (oblique) {
            return;
        }
        double[] from = layout.point(first);
        double[] direction = layout.point(second);
        Arrays.setAll(direction, at -> direction[at] - from[at]);
        normalize(direction);
        boolean known = false;
        for (double[] axis : axes) {
            double cosine = Math.abs(dot(axis, direction));
            known |= cosine > 0.5;
            oblique |= cosine > COSINE_TOLERANCE && 1 - cosine * cosine > COSINE_TOLERANCE * COSINE_TOLERANCE;
        }
        if (!known) {
            axes.add(direction);
        }
    }

    boolean oblique() {
        return oblique;
    }

    /** The gates' directions, and as many more as make a basis, as close to the coordinate axes as they can be. */
    List<double[]> completed() {
        while (axes.size() < layout.dimension()) {
            double[] next = IntStream.range(0, layout.dimension())
                    .mapToObj(this::remainderOfCoordinateAxis)
                    .max(Comparator.comparingDouble(vector -> dot(vector, vector)))
                    .orElseThrow();
            normalize(next);
            axes.add(next);
        }
        return axes;
    }

    private double[] remainderOfCoordinateAxis(int coordinate) {
        double[] vector = new double[layout.dimension()];
        vector[coordinate] = 1;
        for (double[] axis : axes) {
            Arrays.setAll(vector, at -> vector[at] - axis[coordinate] * axis[at]);
        }
        return vector;
    }

    private static void normalize(double[] vector) {
        double length = Math.sqrt(dot(vector, vector));
        Arrays.setAll(vector, at -> vector[at] / length);
    }

    static double dot(double[] left, double[] right) {
        double sum = 0;
        for (int at = 0; at < left.length; at++) {
            sum += left[at] * right[at];
        }
        return sum;
    }
}
