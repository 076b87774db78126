package dev.separatrix.plan;

/**
 * A tree, and the summed indices that are fixed to each of their values in turn while it runs.
 *
 * @param strategy what produced the tree that the search ended on
 */
public record Plan(ContractionTree tree, int[] slicedIndices, String strategy) {
    public static Plan unsliced(ContractionTree tree, String strategy) {
        return new Plan(tree, new int[0], strategy);
    }
}
