package dev.separatrix.separator.planar;

import java.util.stream.IntStream;

/**
 * Lipton and Tarjan's separator (1979): at most 2 sqrt(2 n) vertices whose removal leaves two sides of at most 2 n / 3
 * with no edge between them, for n above 8. It is two narrow breadth-first levels and, if the band between them is too
 * large, a fundamental cycle across it. Linear time, apart from sorting the components.
 *
 * @param vertices the separator
 * @param sides by vertex, 0 or 1; 0 for those of the separator
 */
record PlanarSeparator(int[] vertices, byte[] sides) {
    /** Cuts the component that {@code levels} spans, the largest, unless it is small enough as it is. */
    static PlanarSeparator of(PlaneGraph graph, Levels levels) {
        int n = graph.size();
        boolean[] separator = new boolean[n];
        if (levels.order().length > mostPerSide(n)) {
            cutComponent(graph, levels, separator);
        }
        byte[] sides = new byte[n];
        int[] sizes = new int[2];
        for (int[] component : graph.components(separator)) {
            int lighter = sizes[0] <= sizes[1] ? 0 : 1;
            sizes[lighter] += component.length;
            for (int vertex : component) {
                sides[vertex] = (byte) lighter;
            }
        }
        int[] vertices =
                IntStream.range(0, n).filter(vertex -> separator[vertex]).toArray();
        if (Math.max(sizes[0], sizes[1]) > mostPerSide(n) || (long) vertices.length * vertices.length > 8L * n) {
            throw new IllegalStateException("A planar cut of " + n + " vertices breaks its proven limits: "
                    + vertices.length + " separate " + sizes[0] + " from " + sizes[1]);
        }
        return new PlanarSeparator(vertices, sides);
    }

    static int mostPerSide(int n) {
        return (int) (2L * n / 3);
    }

    /** On each side of the median level, takes the level whose width plus twice its distance is least. */
    private static void cutComponent(PlaneGraph graph, Levels levels, boolean[] separator) {
        int median = levels.level()[levels.order()[levels.order().length / 2]];
        int above = median;
        for (int depth = median; depth >= -1; depth--) {
            above = levels.width(depth) - 2 * depth < levels.width(above) - 2 * above ? depth : above;
        }
        int below = median + 1;
        for (int depth = below; depth <= levels.widths().length; depth++) {
            below = levels.width(depth) + 2 * depth < levels.width(below) + 2 * below ? depth : below;
        }
        int band = 0;
        for (int vertex : levels.order()) {
            int depth = levels.level()[vertex];
            separator[vertex] = depth == above || depth == below;
            band += depth > above && depth < below ? 1 : 0;
        }
        if (band > mostPerSide(graph.size())) {
            FundamentalCycle.mark(graph, levels, above, below, separator);
        }
    }
}
