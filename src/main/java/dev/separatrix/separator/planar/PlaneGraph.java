package dev.separatrix.separator.planar;

import java.util.Arrays;

/** A simple graph drawn in the plane: each vertex's neighbours in clockwise order. */
record PlaneGraph(int[][] rotations) {
    int size() {
        return rotations.length;
    }

    /** The vertices on one side, renumbered in order. Deleting vertices leaves the drawing valid. */
    PlaneGraph side(byte[] sides, int side) {
        int[] renumbered = new int[size()];
        int count = 0;
        for (int vertex = 0; vertex < size(); vertex++) {
            renumbered[vertex] = sides[vertex] == side ? count++ : -1;
        }
        int[][] kept = new int[count][];
        for (int vertex = 0; vertex < size(); vertex++) {
            if (renumbered[vertex] >= 0) {
                kept[renumbered[vertex]] = Arrays.stream(rotations[vertex])
                        .map(neighbour -> renumbered[neighbour])
                        .filter(neighbour -> neighbour >= 0)
                        .toArray();
            }
        }
        return new PlaneGraph(kept);
    }

    /** The vertices of each component that is left without the removed ones, largest first. */
    int[][] components(boolean[] removed) {
        boolean[] seen = removed.clone();
        int[] queue = new int[size()];
        int[][] components = new int[size()][];
        int count = 0;
        for (int start = 0; start < size(); start++) {
            if (seen[start]) {
                continue;
            }
            seen[start] = true;
            queue[0] = start;
            int end = 1;
            for (int next = 0; next < end; next++) {
                for (int neighbour : rotations[queue[next]]) {
                    if (!seen[neighbour]) {
                        seen[neighbour] = true;
                        queue[end++] = neighbour;
                    }
                }
            }
            components[count++] = Arrays.copyOf(queue, end);
        }
        Arrays.sort(components, 0, count, (a, b) -> Integer.compare(b.length, a.length));
        return Arrays.copyOf(components, count);
    }
}
