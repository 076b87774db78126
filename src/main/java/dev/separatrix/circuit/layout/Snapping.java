package dev.separatrix.circuit.layout;

import dev.separatrix.support.Cancellation;
import java.util.Arrays;

/**
 * Moves the points of a sketch to distinct lattice points.
 *
 * <p>Halves a box of the lattice again and again. Points keep to their own half unless it is full; then those nearest
 * the cut cross it. A sparse sketch keeps its shape, a crowded one spreads, and either takes O(n log^2 n).
 */
final class Snapping {
    private final double[][] wanted;
    private final int[][] cells;
    private final Cancellation cancellation;

    /** A vertex in the low half, and in the high half the coordinate by which it is being sorted. */
    private final long[] entries;

    private Snapping(double[][] wanted, Cells cells, Cancellation cancellation) {
        this.wanted = wanted;
        this.cells = new int[][] {cells.x(), cells.y()};
        this.cancellation = cancellation;
        entries = new long[cells.x().length];
        Arrays.setAll(entries, vertex -> vertex);
    }

    /** Turns the sketch back by {@code tilt} quarters and magnifies it, at least until its box has a point for each. */
    static Cells of(Sketch sketch, double tilt, double scale, Cancellation cancellation) {
        int n = sketch.x.length;
        double cos = StrictMath.cos(tilt * Math.PI / 2);
        double sin = StrictMath.sin(tilt * Math.PI / 2);
        double[][] wanted = new double[2][n];
        Arrays.setAll(wanted[0], vertex -> cos * sketch.x[vertex] + sin * sketch.y[vertex]);
        Arrays.setAll(wanted[1], vertex -> cos * sketch.y[vertex] - sin * sketch.x[vertex]);
        double width = shiftToZero(wanted[0]);
        double height = shiftToZero(wanted[1]);
        double zoom = Math.max(scale, Math.sqrt(n / (width * height)));
        for (double[] axis : wanted) {
            Arrays.setAll(axis, vertex -> axis[vertex] * zoom);
        }
        var cells = new Cells(n);
        int columns = (int) Math.ceil(width * zoom);
        int[] end = {columns, Math.max((int) Math.ceil(height * zoom), (n + columns - 1) / columns)};
        new Snapping(wanted, cells, cancellation).fill(0, n, new int[2], end);
        return cells;
    }

    /** Leaves a margin of half an edge on both sides, and returns the extent with it. */
    private static double shiftToZero(double[] axis) {
        var range = Arrays.stream(axis).summaryStatistics();
        Arrays.setAll(axis, vertex -> axis[vertex] - range.getMin() + 0.5);
        return range.getMax() - range.getMin() + 1;
    }

    private void fill(int from, int to, int[] start, int[] end) {
        if (to - from == 1) {
            int vertex = (int) entries[from];
            for (int axis = 0; axis < 2; axis++) {
                cells[axis][vertex] = Math.max(start[axis], Math.min(end[axis] - 1, (int) wanted[axis][vertex]));
            }
        } else if (to > from) {
            cancellation.check();
            int axis = end[0] - start[0] >= end[1] - start[1] ? 0 : 1;
            int cut = (start[axis] + end[axis]) / 2;
            long across = (long) end[1 - axis] - start[1 - axis];
            long fewest = to - from - across * (end[axis] - cut);
            long most = across * (cut - start[axis]);
            int middle = from + (int) Math.max(fewest, Math.min(most, sortAndCountBelow(from, to, axis, cut)));
            fill(from, middle, start, replaced(end, axis, cut));
            fill(middle, to, replaced(start, axis, cut), end);
        }
    }

    private int sortAndCountBelow(int from, int to, int axis, int cut) {
        int below = 0;
        for (int at = from; at < to; at++) {
            int vertex = (int) entries[at];
            // The bits of a positive float sort as it does.
            entries[at] = ((long) Float.floatToIntBits((float) wanted[axis][vertex]) << Integer.SIZE) | vertex;
            below += wanted[axis][vertex] < cut ? 1 : 0;
        }
        Arrays.sort(entries, from, to);
        return below;
    }

    private static int[] replaced(int[] corner, int axis, int value) {
        return axis == 0 ? new int[] {value, corner[1]} : new int[] {corner[0], value};
    }
}
