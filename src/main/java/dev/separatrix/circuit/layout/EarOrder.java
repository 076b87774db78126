package dev.separatrix.circuit.layout;

import dev.separatrix.support.Cancellation;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.PriorityQueue;

/**
 * The order in which to put a connected graph of degree at most four on the lattice, the most constrained first.
 *
 * <p>An ear is a path of new vertices between placed ones. Taking the shortest each time closes every cycle as early as
 * possible; a square beside a placed square has just one place. Trees that hang from the cycles come last, heavy
 * branches first. Each search for an ear is bounded, so the cost is O(n log n).
 */
final class EarOrder {
    static final int NONE = -1;
    private static final int MAX_FORKS = 64;

    /** The vertices in order. */
    final int[] vertexAt;

    /** Each vertex's place in that order. */
    final int[] rank;

    /** The earlier neighbour beside which a vertex is put. */
    final int[] parent;

    /** The placed vertex at which a vertex's ear ends, if it is on one, and the edges left to get there. */
    final int[] target;

    final int[] stepsLeft;

    private record Opening(int length, int age, int from, int to) {}

    private final CouplingGraph graph;
    private final Cancellation cancellation;
    private final PriorityQueue<Opening> openings =
            new PriorityQueue<>(Comparator.comparingInt(Opening::length).thenComparingInt(Opening::age));

    /** The neighbours of each vertex that are not in hanging trees; 0 for a vertex in one. */
    private final int[] coreDegree;

    private final int[] treeSize;
    private final int[] previous;
    private final int[] queue;
    private final int[] visitedIn;
    private int searches;
    private int placed;

    EarOrder(CouplingGraph graph, Cancellation cancellation) {
        this.graph = graph;
        this.cancellation = cancellation;
        int n = graph.size();
        vertexAt = new int[n];
        rank = filled(n, NONE);
        parent = new int[n];
        target = filled(n, NONE);
        stepsLeft = new int[n];
        coreDegree = new int[n];
        treeSize = filled(n, 1);
        previous = new int[n];
        queue = new int[n];
        visitedIn = new int[n];
        placeCore(peelTrees());
        placeTrees();
    }

    private static int[] filled(int length, int value) {
        int[] array = new int[length];
        Arrays.fill(array, value);
        return array;
    }

    /** Strips leaves until only cycles and the paths between them are left, and returns a vertex to start from. */
    private int peelTrees() {
        Arrays.setAll(coreDegree, graph::degree);
        int count = 0;
        for (int vertex = 0; vertex < graph.size(); vertex++) {
            if (coreDegree[vertex] == 1) {
                queue[count++] = vertex;
            }
        }
        for (int head = 0; head < count; head++) {
            int leaf = queue[head];
            coreDegree[leaf] = 0;
            for (int neighbour : graph.neighbours()[leaf]) {
                if (coreDegree[neighbour] > 0) {
                    treeSize[neighbour] += treeSize[leaf];
                    if (--coreDegree[neighbour] == 1) {
                        queue[count++] = neighbour;
                    }
                }
            }
        }
        int root = count == graph.size() ? queue[count - 1] : 0;
        for (int vertex = 0; vertex < graph.size(); vertex++) {
            root = coreDegree[vertex] > coreDegree[root] ? vertex : root;
        }
        return root;
    }

    private void placeCore(int root) {
        place(root, NONE);
        for (int opened = 0; opened < placed || !openings.isEmpty(); ) {
            cancellation.check();
            if (opened < placed) {
                open(vertexAt[opened++]);
            } else {
                close(openings.remove());
            }
        }
    }

    private void open(int from) {
        for (int to : graph.neighbours()[from]) {
            if (isOpen(to)) {
                int[] ear = shortestEar(from, to);
                openings.add(new Opening(ear.length == 0 ? Integer.MAX_VALUE : ear.length, searches, from, to));
            }
        }
    }

    private void close(Opening opening) {
        if (!isOpen(opening.to)) {
            return;
        }
        int[] ear = shortestEar(opening.from, opening.to);
        if (ear.length == 0) {
            placeChain(opening.from, opening.to);
        }
        for (int at = 1; at < ear.length - 1; at++) {
            place(ear[at], ear[at - 1]);
            target[ear[at]] = ear[ear.length - 1];
            stepsLeft[ear[at]] = ear.length - 1 - at;
        }
    }

    /** The path from {@code from} through {@code to} to a placed vertex, ends included; empty if none is near. */
    private int[] shortestEar(int from, int to) {
        visitedIn[to] = ++searches;
        previous[to] = from;
        queue[0] = to;
        for (int head = 0, count = 1, forks = 0; head < count && forks < MAX_FORKS; head++) {
            int vertex = queue[head];
            forks += coreDegree[vertex] > 2 ? 1 : 0;
            for (int next : graph.neighbours()[vertex]) {
                if (rank[next] != NONE && next != previous[vertex]) {
                    return path(from, vertex, next);
                }
                if (isOpen(next) && visitedIn[next] != searches) {
                    visitedIn[next] = searches;
                    previous[next] = vertex;
                    queue[count++] = next;
                }
            }
        }
        return new int[0];
    }

    private int[] path(int from, int last, int end) {
        int length = 2;
        for (int vertex = last; vertex != from; vertex = previous[vertex]) {
            length++;
        }
        int[] path = new int[length];
        path[length - 1] = end;
        for (int at = length - 2, vertex = last; at >= 0; at--, vertex = previous[vertex]) {
            path[at] = vertex;
        }
        return path;
    }

    /** Goes on to the next fork. */
    private void placeChain(int from, int to) {
        for (int last = from, vertex = to; vertex != NONE; ) {
            place(vertex, last);
            last = vertex;
            vertex = coreDegree[last] > 2
                    ? NONE
                    : Arrays.stream(graph.neighbours()[last])
                            .filter(this::isOpen)
                            .findFirst()
                            .orElse(NONE);
        }
    }

    private void placeTrees() {
        Deque<Integer> pending = new ArrayDeque<>();
        Arrays.stream(vertexAt, 0, placed).forEach(pending::add);
        while (!pending.isEmpty()) {
            int from = pending.remove();
            for (int child = heaviestChild(from); child != NONE; child = heaviestChild(from)) {
                place(child, from);
                pending.add(child);
            }
        }
    }

    private int heaviestChild(int vertex) {
        int heaviest = NONE;
        for (int child : graph.neighbours()[vertex]) {
            if (rank[child] == NONE && (heaviest == NONE || treeSize[child] > treeSize[heaviest])) {
                heaviest = child;
            }
        }
        return heaviest;
    }

    private boolean isOpen(int vertex) {
        return rank[vertex] == NONE && coreDegree[vertex] > 0;
    }

    private void place(int vertex, int beside) {
        parent[vertex] = beside;
        rank[vertex] = placed;
        vertexAt[placed++] = vertex;
    }
}
