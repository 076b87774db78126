package dev.separatrix.separator.planar;

import java.util.Arrays;

/**
 * A breadth-first tree of one component.
 *
 * @param order its vertices, root first, level by level
 * @param level by vertex, the distance from the root; -1 in other components
 * @param parent by vertex; -1 for the root
 * @param widths by level, the number of vertices
 */
record Levels(int[] order, int[] level, int[] parent, int[] widths) {
    static Levels from(PlaneGraph graph, int root) {
        int[] order = new int[graph.size()];
        int[] level = new int[graph.size()];
        int[] parent = new int[graph.size()];
        int[] widths = new int[graph.size()];
        Arrays.fill(level, -1);
        order[0] = root;
        level[root] = 0;
        parent[root] = -1;
        int end = 1;
        for (int next = 0; next < end; next++) {
            int vertex = order[next];
            widths[level[vertex]]++;
            for (int neighbour : graph.rotations()[vertex]) {
                if (level[neighbour] < 0) {
                    level[neighbour] = level[vertex] + 1;
                    parent[neighbour] = vertex;
                    order[end++] = neighbour;
                }
            }
        }
        return new Levels(Arrays.copyOf(order, end), level, parent, Arrays.copyOf(widths, level[order[end - 1]] + 1));
    }

    /** The number of vertices on a level, which may be one of the empty ones beyond either end. */
    int width(int depth) {
        return depth < 0 || depth >= widths.length ? 0 : widths[depth];
    }
}
