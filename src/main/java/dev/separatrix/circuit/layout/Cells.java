package dev.separatrix.circuit.layout;

/** A point of the square lattice for each vertex of a graph. */
record Cells(int[] x, int[] y) {
    /** The four directions, counterclockwise. */
    static final int[] STEP_X = {1, 0, -1, 0};

    static final int[] STEP_Y = {0, 1, 0, -1};

    Cells(int vertices) {
        this(new int[vertices], new int[vertices]);
    }

    long squaredDistance(int first, int second) {
        long across = (long) x[first] - x[second];
        long along = (long) y[first] - y[second];
        return across * across + along * along;
    }

    long longestSquared(CouplingGraph graph) {
        long longest = 0;
        for (int vertex = 0; vertex < graph.size(); vertex++) {
            for (int neighbour : graph.neighbours()[vertex]) {
                longest = Math.max(longest, squaredDistance(vertex, neighbour));
            }
        }
        return longest;
    }

    Cells copy() {
        return new Cells(x.clone(), y.clone());
    }
}
