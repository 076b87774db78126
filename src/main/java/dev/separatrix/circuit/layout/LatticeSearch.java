package dev.separatrix.circuit.layout;

import static dev.separatrix.circuit.layout.Cells.STEP_X;
import static dev.separatrix.circuit.layout.Cells.STEP_Y;
import static dev.separatrix.circuit.layout.Occupancy.FREE;

import dev.separatrix.support.Cancellation;
import dev.separatrix.support.SortedInts;
import java.util.Arrays;

/**
 * One bounded attempt to put a connected graph on the square lattice with every edge of length 1.
 *
 * <p>The problem is NP-complete even for trees (Bhatt and Cosmadakis, 1987). This is backtracking with conflict-directed
 * backjumping (Prosser, 1993): a vertex with no place sends the search straight back to the last vertex to blame.
 */
final class LatticeSearch {
    enum Outcome {
        FOUND,
        IMPOSSIBLE,
        GAVE_UP
    }

    /** Says which way from its parent a vertex should be tried first. */
    @FunctionalInterface
    interface Guide {
        /** In quarter turns from the x axis; not necessarily whole. */
        double heading(int vertex, Cells placed);
    }

    private final CouplingGraph graph;
    private final EarOrder order;
    private final Guide guide;
    private final Cells cells;
    private final Occupancy occupancy;

    // By rank: the directions used up, as bits, and the ranks of the vertices that ruled them out.
    private final int[] tried;
    private final int[][] culprits;

    private final int[] blamed = new int[32];
    private int blamedCount;

    LatticeSearch(CouplingGraph graph, EarOrder order, Guide guide) {
        this.graph = graph;
        this.order = order;
        this.guide = guide;
        cells = new Cells(graph.size());
        occupancy = new Occupancy(graph.size());
        tried = new int[graph.size()];
        culprits = new int[graph.size()][];
        Arrays.fill(culprits, SortedInts.EMPTY);
    }

    /** Complete after {@link Outcome#FOUND}. */
    Cells cells() {
        return cells;
    }

    Outcome run(long steps, Cancellation cancellation) {
        occupancy.set(0, 0, order.vertexAt[0]);
        int rank = 1;
        for (long left = steps; rank < graph.size(); left--) {
            cancellation.check();
            if (placeNext(rank)) {
                rank++;
                continue;
            }
            left -= culprits[rank].length / 16;
            rank = jumpBack(rank);
            // The first edge has the same future in all four directions.
            if (rank <= 1) {
                return Outcome.IMPOSSIBLE;
            }
            if (left < 0) {
                return Outcome.GAVE_UP;
            }
        }
        return Outcome.FOUND;
    }

    private boolean placeNext(int rank) {
        int vertex = order.vertexAt[rank];
        int parent = order.parent[vertex];
        double heading = guide.heading(vertex, cells);
        blamedCount = 0;
        blame(parent);
        boolean placed = false;
        while (!placed && tried[rank] != 0b1111) {
            int direction = nearestUntried(heading, tried[rank]);
            tried[rank] |= 1 << direction;
            placed = tryAt(vertex, cells.x()[parent] + STEP_X[direction], cells.y()[parent] + STEP_Y[direction]);
        }
        culprits[rank] = SortedInts.unionBelow(culprits[rank], SortedInts.of(Arrays.copyOf(blamed, blamedCount)), rank);
        return placed;
    }

    private static int nearestUntried(double heading, int tried) {
        int nearest = 0;
        double leastTurn = Double.POSITIVE_INFINITY;
        for (int direction = 0; direction < 4; direction++) {
            double turn = Math.abs(heading - direction - 4 * Math.rint((heading - direction) / 4));
            if ((tried & (1 << direction)) == 0 && turn < leastTurn) {
                nearest = direction;
                leastTurn = turn;
            }
        }
        return nearest;
    }

    private boolean tryAt(int vertex, int x, int y) {
        if (occupancy.at(x, y) != FREE) {
            return blame(occupancy.at(x, y));
        }
        for (int neighbour : graph.neighbours()[vertex]) {
            if (order.rank[neighbour] < order.rank[vertex] && stepsTo(neighbour, x, y) != 1) {
                return blame(neighbour);
            }
        }
        int target = order.target[vertex];
        if (target != EarOrder.NONE && stepsTo(target, x, y) > order.stepsLeft[vertex]) {
            return blame(target);
        }
        cells.x()[vertex] = x;
        cells.y()[vertex] = y;
        occupancy.set(x, y, vertex);
        boolean fits = hasRoom(vertex, order.rank[vertex]);
        for (int direction = 0; fits && direction < 4; direction++) {
            int beside = occupantBeside(vertex, direction);
            fits = beside == FREE || hasRoom(beside, order.rank[vertex]);
        }
        if (!fits) {
            occupancy.set(x, y, FREE);
        }
        return fits;
    }

    /** Whether enough points beside a vertex are free for its neighbours that come after {@code rank}. */
    private boolean hasRoom(int vertex, int rank) {
        int needed = 0;
        for (int neighbour : graph.neighbours()[vertex]) {
            needed += order.rank[neighbour] > rank ? 1 : 0;
        }
        for (int direction = 0; needed > 0 && direction < 4; direction++) {
            needed -= occupantBeside(vertex, direction) == FREE ? 1 : 0;
        }
        if (needed == 0) {
            return true;
        }
        for (int direction = 0; direction < 4; direction++) {
            blame(occupantBeside(vertex, direction));
        }
        return blame(vertex);
    }

    private int occupantBeside(int vertex, int direction) {
        return occupancy.at(cells.x()[vertex] + STEP_X[direction], cells.y()[vertex] + STEP_Y[direction]);
    }

    private int stepsTo(int vertex, int x, int y) {
        return Math.abs(cells.x()[vertex] - x) + Math.abs(cells.y()[vertex] - y);
    }

    /** Notes a reason for a failure, and returns false as that failure. */
    private boolean blame(int vertex) {
        if (vertex != FREE) {
            blamed[blamedCount++] = order.rank[vertex];
        }
        return false;
    }

    private int jumpBack(int stuck) {
        int[] reasons = culprits[stuck];
        int back = reasons[reasons.length - 1];
        culprits[back] = SortedInts.unionBelow(culprits[back], reasons, back);
        for (int rank = back; rank < stuck; rank++) {
            int vertex = order.vertexAt[rank];
            occupancy.set(cells.x()[vertex], cells.y()[vertex], FREE);
            tried[rank + 1] = 0;
            culprits[rank + 1] = SortedInts.EMPTY;
        }
        return back;
    }
}
