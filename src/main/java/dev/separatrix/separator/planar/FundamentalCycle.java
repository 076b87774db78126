package dev.separatrix.separator.planar;

import java.util.Arrays;

/**
 * The last phase of Lipton and Tarjan's method: a cycle of two tree paths and one edge that leaves at most two thirds of
 * the band between two levels on either side. Linear time.
 *
 * <p>Walking around the breadth-first tree unrolls it into a polygon, in which the other edges are nested chords. An
 * edge of a triangulation is any further chord that crosses none of them, so only the one that is needed is added.
 * Levels above the band weigh nothing, which is the same as shrinking them to one vertex.
 */
final class FundamentalCycle {
    private final PlaneGraph graph;
    private final Levels levels;
    private final int above;
    private final int below;

    /** By step of the walk: the vertex it starts on, the weight met before it, and the step after its chord closes. */
    private final int[] vertexAt;

    private final int[] weightBefore;
    private final int[] skipTo;
    private int steps;

    private FundamentalCycle(PlaneGraph graph, Levels levels, int above, int below) {
        this.graph = graph;
        this.levels = levels;
        this.above = above;
        this.below = below;
        int darts = Arrays.stream(graph.rotations())
                .mapToInt(around -> around.length)
                .sum();
        vertexAt = new int[darts + 1];
        weightBefore = new int[darts + 1];
        skipTo = new int[darts];
    }

    /** Marks the cycle's vertices on the levels strictly between {@code above} and {@code below}, which hold over 6. */
    static void mark(PlaneGraph graph, Levels levels, int above, int below, boolean[] separator) {
        var cycle = new FundamentalCycle(graph, levels, above, below);
        cycle.walkAroundTree();
        cycle.markBalancedCycle(separator);
    }

    private void walkAroundTree() {
        int root = levels.order()[0];
        int[] cursor = new int[graph.size()];
        int[] openChords = new int[skipTo.length];
        int[] target = new int[skipTo.length];
        int open = 0;
        int weight = above < 0 ? 1 : 0;
        int vertex = root;
        while (vertex != root || cursor[root] < graph.rotations()[root].length) {
            int[] around = graph.rotations()[vertex];
            int neighbour = around[cursor[vertex]++ % around.length];
            if (levels.level()[neighbour] >= below) {
                continue;
            }
            int step = steps++;
            vertexAt[step] = vertex;
            target[step] = neighbour;
            skipTo[step] = steps;
            if (levels.parent()[neighbour] == vertex) {
                weight += levels.level()[neighbour] > above ? 1 : 0;
                cursor[neighbour] = positionOf(vertex, graph.rotations()[neighbour]) + 1;
                vertex = neighbour;
            } else if (levels.parent()[vertex] == neighbour) {
                vertex = neighbour;
            } else if (open > 0
                    && vertexAt[openChords[open - 1]] == neighbour
                    && target[openChords[open - 1]] == vertex) {
                skipTo[openChords[--open]] = steps;
            } else {
                openChords[open++] = step;
            }
            weightBefore[steps] = weight;
        }
        vertexAt[steps] = root;
    }

    private static int positionOf(int vertex, int[] around) {
        int position = 0;
        while (around[position] != vertex) {
            position++;
        }
        return position;
    }

    /** Enters any chord that encloses over two thirds; then one chord, or a run of them, encloses a third or more. */
    private void markBalancedCycle(boolean[] separator) {
        long total = weightBefore[steps];
        int start = 0;
        int step = 0;
        while (true) {
            int end = skipTo[step];
            long enclosed = (long) weightBefore[end] - weightBefore[step];
            if (3 * enclosed > 2 * total) {
                start = ++step;
            } else if (3L * (weightBefore[end] - weightBefore[start]) >= total) {
                markPaths(vertexAt[3 * enclosed >= total ? step : start], vertexAt[end], separator);
                return;
            } else {
                step = end;
            }
        }
    }

    /** Climbs from both ends of the chord until the paths meet or leave the band. */
    private void markPaths(int first, int second, boolean[] separator) {
        int[] ends = {first, second};
        while (true) {
            int deeper = levels.level()[ends[0]] >= levels.level()[ends[1]] ? 0 : 1;
            if (levels.level()[ends[deeper]] <= above) {
                return;
            }
            separator[ends[deeper]] = true;
            if (ends[0] == ends[1]) {
                return;
            }
            ends[deeper] = levels.parent()[ends[deeper]];
        }
    }
}
