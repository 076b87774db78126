package dev.separatrix.separator;

import java.util.Arrays;
import java.util.SplittableRandom;

/** The stereographic projection from R^d to the unit sphere in R^(d + 1), after centring and scaling the points. */
record Stereographic(double[] origin, double scale) {
    private static final int MOST_SAMPLES = 63;

    /** Beyond this radius, in units of the scale, a sphere is given as its tangent plane, which rounds far better. */
    private static final double FLAT_RADIUS = 1e6;

    /** Beyond this distance, in units of the scale, a point projects to the pole to within rounding. */
    private static final double POLE_DISTANCE = 1e20;

    /** Centres on the median and scales by the median distance from it, so that outliers crowd nothing into a pole. */
    static Stereographic fitting(double[][] points, SplittableRandom random) {
        double[][] sample = sample(points, MOST_SAMPLES, random);
        double[] values = new double[sample.length];
        double[] origin = new double[points[0].length];
        for (int axis = 0; axis < origin.length; axis++) {
            for (int i = 0; i < sample.length; i++) {
                values[i] = sample[i][axis];
            }
            Arrays.sort(values);
            origin[axis] = values[values.length / 2];
        }
        Arrays.setAll(values, i -> Vectors.distance(sample[i], origin));
        Arrays.sort(values);
        int median = values.length / 2;
        while (median < values.length && values[median] == 0) {
            median++;
        }
        return new Stereographic(origin, median < values.length ? values[median] : 1);
    }

    /** All the points if they are at most {@code size}, else that many drawn at random. */
    static double[][] sample(double[][] points, int size, SplittableRandom random) {
        if (points.length <= size) {
            return points;
        }
        double[][] sample = new double[size][];
        Arrays.setAll(sample, i -> points[random.nextInt(points.length)]);
        return sample;
    }

    double[] lift(double[] point) {
        int d = origin.length;
        double[] lifted = new double[d + 1];
        double distance = Vectors.distance(point, origin) / scale;
        if (distance > POLE_DISTANCE) {
            lifted[d] = 1;
            return lifted;
        }
        double factor = 2 / (distance * distance + 1);
        for (int axis = 0; axis < d; axis++) {
            lifted[axis] = (point[axis] - origin[axis]) / scale * factor;
        }
        lifted[d] = 1 - factor;
        return lifted;
    }

    /** The surface in R^d that lifts to the circle {@code normal . X = offset}. */
    Surface lower(double[] normal, double offset) {
        int d = origin.length;
        double[] across = Arrays.copyOf(normal, d);
        double curvature = normal[d] - offset;
        double length = Vectors.norm(across);
        if (Math.abs(curvature) * FLAT_RADIUS < length) {
            double[] unit = Vectors.scaled(1 / length, across);
            return new Surface.Plane(unit, Vectors.dot(unit, origin) + scale * (normal[d] + offset) / (2 * length));
        }
        double radius = Math.sqrt(Math.max(0, Vectors.dot(normal, normal) - offset * offset)) / Math.abs(curvature);
        return new Surface.Sphere(Vectors.along(origin, -scale / curvature, across), scale * radius);
    }
}
