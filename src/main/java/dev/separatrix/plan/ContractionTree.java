package dev.separatrix.plan;

import java.util.Arrays;

/**
 * An order of pairwise contractions. The inputs have ids 0 to leaves - 1; step s joins {@code left[s]} and
 * {@code right[s]} into id {@code leaves + s}. Steps run in this order. The arrays are never modified.
 */
public record ContractionTree(int leaves, int[] left, int[] right) {
    /** Takes in one tensor after another. */
    public static ContractionTree chain(int[] order) {
        var tree = new Builder(order.length);
        int product = Builder.NONE;
        for (int tensor : order) {
            product = tree.join(product, tensor);
        }
        return tree.build();
    }

    public int steps() {
        return left.length;
    }

    public int root() {
        return leaves + steps() - 1;
    }

    /** The steps as pairs of ids. */
    public int[][] path() {
        int[][] path = new int[steps()][];
        Arrays.setAll(path, step -> new int[] {left[step], right[step]});
        return path;
    }

    /** Collects steps; {@link #NONE} stands for an empty part and joins to nothing. */
    public static final class Builder {
        public static final int NONE = -1;

        private final int leaves;
        private final int[] left;
        private final int[] right;
        private int steps;

        public Builder(int leaves) {
            this.leaves = leaves;
            left = new int[leaves - 1];
            right = new int[leaves - 1];
        }

        /** Returns the id of the result. */
        public int join(int first, int second) {
            if (first == NONE || second == NONE) {
                return Math.max(first, second);
            }
            left[steps] = first;
            right[steps] = second;
            return leaves + steps++;
        }

        /** Adds the steps of {@code tree}, whose leaf i is {@code ids[i]} here, and returns the id of its root. */
        public int graft(ContractionTree tree, int[] ids) {
            int[] here = Arrays.copyOf(ids, tree.root() + 1);
            for (int step = 0; step < tree.steps(); step++) {
                here[tree.leaves + step] = join(here[tree.left[step]], here[tree.right[step]]);
            }
            return here[tree.root()];
        }

        ContractionTree soFar() {
            return new ContractionTree(leaves, Arrays.copyOf(left, steps), Arrays.copyOf(right, steps));
        }

        public ContractionTree build() {
            if (steps != leaves - 1) {
                throw new IllegalStateException(steps + " steps cannot join " + leaves + " tensors");
            }
            return new ContractionTree(leaves, left, right);
        }
    }
}
