package dev.separatrix.plan;

import java.util.Arrays;

/** Makes trees out of other trees, without recursion. */
public final class Trees {
    private Trees() {}

    /** The tree in which node n, unless it is an input, joins {@code children[2n]} and {@code children[2n + 1]}. */
    public static ContractionTree fromChildren(int leaves, int root, int[] children) {
        int[] order = new int[leaves - 1];
        int[] stack = new int[leaves];
        stack[0] = root;
        int next = order.length;
        for (int depth = 1; depth > 0; ) {
            int node = stack[--depth];
            if (node >= leaves) {
                order[--next] = node;
                stack[depth++] = children[2 * node];
                stack[depth++] = children[2 * node + 1];
            }
        }
        int[] id = new int[children.length / 2];
        Arrays.setAll(id, node -> node);
        var builder = new ContractionTree.Builder(leaves);
        for (int node : order) {
            id[node] = builder.join(id[children[2 * node]], id[children[2 * node + 1]]);
        }
        return builder.build();
    }

    /** Joins the tensors one after another. */
    public static ContractionTree chain(int[] order) {
        var builder = new ContractionTree.Builder(order.length);
        int joined = ContractionTree.Builder.NONE;
        for (int tensor : order) {
            joined = builder.join(joined, tensor);
        }
        return builder.build();
    }
}
