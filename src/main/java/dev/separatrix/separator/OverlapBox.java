package dev.separatrix.separator;

import java.util.Arrays;

/**
 * A box in the search for the deepest point.
 *
 * @param covering how many balls hold all of the box
 * @param partial the stacks whose boundary passes through it
 * @param ceiling how many balls meet it: no point of it is deeper
 */
record OverlapBox(double[] low, double[] high, int covering, Stack[] partial, int ceiling) {
    /** A point this close to a ball, relative to its radius, is on it: crossing points are computed with rounding. */
    static final double ON_BOUNDARY = 1e-10;

    static OverlapBox around(Stack[] stacks) {
        int dimension = stacks[0].center().length;
        double[] low = new double[dimension];
        double[] high = new double[dimension];
        Arrays.fill(low, Double.NEGATIVE_INFINITY);
        Arrays.fill(high, Double.POSITIVE_INFINITY);
        return of(low, high, 0, stacks);
    }

    private static OverlapBox of(double[] low, double[] high, int coveringBefore, Stack[] candidates) {
        shrinkAround(low, high, candidates);
        Stack[] partial = new Stack[candidates.length];
        double[] nearest = new double[low.length];
        double[] farthest = new double[low.length];
        int count = 0;
        int covering = coveringBefore;
        int crossing = 0;
        for (Stack stack : candidates) {
            for (int axis = 0; axis < low.length; axis++) {
                double below = low[axis] - stack.center()[axis];
                double above = stack.center()[axis] - high[axis];
                nearest[axis] = below > 0 ? below : above > 0 ? above : 0;
                farthest[axis] = below < above ? below : above;
            }
            if (Vectors.norm(nearest) > stack.radius() * (1 + Vectors.ROUNDING)) {
                continue;
            }
            if (Vectors.norm(farthest) <= stack.radius() * (1 + ON_BOUNDARY / 2)) {
                covering += stack.count();
            } else {
                partial[count++] = stack;
                crossing += stack.count();
            }
        }
        return new OverlapBox(low, high, covering, Arrays.copyOf(partial, count), covering + crossing);
    }

    /** Drops the margins that no candidate reaches, keeping at least a face of the box. */
    private static void shrinkAround(double[] low, double[] high, Stack[] candidates) {
        for (int axis = 0; axis < low.length; axis++) {
            double least = high[axis];
            double most = low[axis];
            for (Stack stack : candidates) {
                double from = stack.center()[axis] - stack.radius();
                double to = stack.center()[axis] + stack.radius();
                least = from < least ? from : least;
                most = to > most ? to : most;
            }
            low[axis] = Math.max(low[axis], least);
            high[axis] = Math.min(high[axis], most);
        }
    }

    double[] middle() {
        double[] middle = new double[low.length];
        Arrays.setAll(middle, axis -> (low[axis] + high[axis]) / 2);
        return middle;
    }

    /** The two halves across the longest side; none once rounding leaves no side to halve. */
    OverlapBox[] halves() {
        double[] middle = middle();
        int longest = -1;
        for (int axis = 0; axis < low.length; axis++) {
            boolean divisible = low[axis] < middle[axis] && middle[axis] < high[axis];
            if (divisible && (longest < 0 || high[axis] - low[axis] > high[longest] - low[longest])) {
                longest = axis;
            }
        }
        if (longest < 0) {
            return new OverlapBox[0];
        }
        double[] lowerEnd = high.clone();
        double[] upperStart = low.clone();
        lowerEnd[longest] = middle[longest];
        upperStart[longest] = middle[longest];
        return new OverlapBox[] {
            of(low.clone(), lowerEnd, covering, partial), of(upperStart, high.clone(), covering, partial)
        };
    }

    /** The number of balls over a point, their radii widened by a relative tolerance; 0 outside the box. */
    int depthAt(double[] point, double tolerance) {
        for (int axis = 0; axis < low.length; axis++) {
            double slack = (high[axis] - low[axis]) * Vectors.ROUNDING;
            if (!(point[axis] >= low[axis] - slack && point[axis] <= high[axis] + slack)) {
                return 0;
            }
        }
        int depth = covering;
        for (Stack stack : partial) {
            depth += Vectors.distance(point, stack.center()) <= stack.radius() * (1 + tolerance) ? stack.count() : 0;
        }
        return depth;
    }
}
