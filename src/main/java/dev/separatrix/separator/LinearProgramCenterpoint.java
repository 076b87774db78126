package dev.separatrix.separator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.optim.MaxIter;
import org.hipparchus.optim.linear.LinearConstraint;
import org.hipparchus.optim.linear.LinearConstraintSet;
import org.hipparchus.optim.linear.LinearObjectiveFunction;
import org.hipparchus.optim.linear.PivotSelectionRule;
import org.hipparchus.optim.linear.Relationship;
import org.hipparchus.optim.linear.SimplexSolver;
import org.hipparchus.optim.nonlinear.scalar.GoalType;

/**
 * The centerpoint of a sample of a points in the unit ball of R^D, as in step 2 of the paper's Algorithm 1. It lies in
 * every half-space that is spanned by D of the points and leaves out fewer than a / (D + 1); the linear program finds
 * the point farthest within all of them. Costs O(a^(D + 1)) to list them; the solver sees only those that bind.
 */
final class LinearProgramCenterpoint {
    /** By D from 3: about as many points as span five thousand hyperplanes. */
    private static final int[] SAMPLE_SIZES = {32, 21, 19, 15};

    /** Puts coincident and coplanar points in general position. */
    private static final double JITTER = 1e-4;

    private static final double TOLERANCE = 1e-6;
    private static final int MOST_ROUNDS = 100;
    private static final int MOST_PIVOTS = 1000;

    /** The points x with {@code normal . x <= offset}; the normal is a unit vector. */
    private record HalfSpace(double[] normal, double offset) {
        double margin(double[] point) {
            return offset - Vectors.dot(normal, point);
        }
    }

    private final double[][] points;
    private final int dimension;
    private final NullVector normals;
    private final List<HalfSpace> halfSpaces = new ArrayList<>();

    private LinearProgramCenterpoint(double[][] points) {
        this.points = points;
        dimension = points[0].length;
        normals = new NullVector(dimension);
    }

    static int sampleSize(int dimension) {
        return SAMPLE_SIZES[dimension - 3];
    }

    static double[] of(double[][] sample, SplittableRandom random) {
        double[][] points = new double[sample.length][];
        double[] mean = new double[sample[0].length];
        for (int i = 0; i < points.length; i++) {
            points[i] = Vectors.along(
                    sample[i], JITTER, random.doubles(mean.length, -1, 1).toArray());
            mean = Vectors.along(mean, 1.0 / points.length, sample[i]);
        }
        var program = new LinearProgramCenterpoint(points);
        program.span(new int[mean.length], 0, 0);
        return program.deepestPoint(mean);
    }

    private void span(int[] chosen, int count, int from) {
        if (count == dimension) {
            addHalfSpaces(chosen);
            return;
        }
        for (int next = from; next < points.length; next++) {
            chosen[count] = next;
            span(chosen, count + 1, next + 1);
        }
    }

    private void addHalfSpaces(int[] chosen) {
        double[] base = points[chosen[0]];
        for (int i = 1; i < dimension; i++) {
            for (int axis = 0; axis < dimension; axis++) {
                normals.set(axis, i - 1, points[chosen[i]][axis] - base[axis]);
            }
        }
        double[] normal = normals.solve();
        var below = new HalfSpace(normal, Vectors.dot(normal, base));
        int above = 0;
        for (int i = 0; i < points.length; i++) {
            above += below.margin(points[i]) < 0 && Arrays.binarySearch(chosen, i) < 0 ? 1 : 0;
        }
        if (above * (dimension + 1) < points.length) {
            halfSpaces.add(below);
        }
        if ((points.length - dimension - above) * (dimension + 1) < points.length) {
            halfSpaces.add(new HalfSpace(Vectors.scaled(-1, normal), -below.offset()));
        }
    }

    /** Adds the most violated half-space and solves again, until none is violated. The last variable is the margin. */
    private double[] deepestPoint(double[] start) {
        List<LinearConstraint> constraints = new ArrayList<>();
        for (int axis = 0; axis < dimension; axis++) {
            double[] unit = new double[dimension];
            unit[axis] = 1;
            constraints.add(constraint(new HalfSpace(unit, 1)));
            constraints.add(constraint(new HalfSpace(Vectors.scaled(-1, unit), 1)));
        }
        double[] point = start;
        double margin = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MOST_ROUNDS && !halfSpaces.isEmpty(); round++) {
            HalfSpace tightest = tightestAt(point);
            if (tightest.margin(point) >= margin - TOLERANCE) {
                break;
            }
            constraints.add(constraint(tightest));
            try {
                double[] solution = maximiseMargin(constraints);
                point = Arrays.copyOf(solution, dimension);
                margin = solution[dimension];
            } catch (MathIllegalStateException illConditioned) {
                // The last point will do: its separators are verified, and a new sample is drawn if they fail.
                break;
            }
        }
        return point;
    }

    private HalfSpace tightestAt(double[] point) {
        HalfSpace tightest = halfSpaces.get(0);
        for (HalfSpace halfSpace : halfSpaces) {
            tightest = halfSpace.margin(point) < tightest.margin(point) ? halfSpace : tightest;
        }
        return tightest;
    }

    private LinearConstraint constraint(HalfSpace halfSpace) {
        double[] coefficients = Arrays.copyOf(halfSpace.normal(), dimension + 1);
        coefficients[dimension] = 1;
        return new LinearConstraint(coefficients, Relationship.LEQ, halfSpace.offset());
    }

    private double[] maximiseMargin(List<LinearConstraint> constraints) {
        double[] objective = new double[dimension + 1];
        objective[dimension] = 1;
        return new SimplexSolver()
                .optimize(
                        new MaxIter(MOST_PIVOTS),
                        new LinearObjectiveFunction(objective, 0),
                        new LinearConstraintSet(constraints),
                        GoalType.MAXIMIZE,
                        PivotSelectionRule.BLAND)
                .getPoint();
    }
}
