package dev.separatrix.plan;

import dev.separatrix.network.Structure;
import java.util.Arrays;

/**
 * The indices of every tensor of a plan within one slice: ascending, distinct, without the sliced ones.
 *
 * @param legs by id; an input keeps an index that it alone holds until its first step
 * @param log2StepSizes by step, log2 of the product of the sizes of the indices on its two operands
 * @param varies by id, whether the tensor differs from slice to slice
 */
public record TreeLegs(int[][] legs, double[] log2StepSizes, boolean[] varies) {
    public static TreeLegs of(Structure structure, Plan plan) {
        ContractionTree tree = plan.tree();
        int nodes = tree.root() + 1;
        var result = new TreeLegs(new int[nodes][], new double[tree.steps()], new boolean[nodes]);
        boolean[] sliced = new boolean[structure.indexCount()];
        for (int index : plan.slicedIndices()) {
            sliced[index] = true;
        }
        int[] liveHolders = new int[structure.indexCount()];
        for (int index : structure.output()) {
            liveHolders[index]++;
        }
        for (int leaf = 0; leaf < tree.leaves(); leaf++) {
            int[] all = structure.legs(leaf);
            result.legs[leaf] =
                    Arrays.stream(all).filter(index -> !sliced[index]).toArray();
            result.varies[leaf] = result.legs[leaf].length < all.length;
            for (int index : result.legs[leaf]) {
                liveHolders[index]++;
            }
        }
        for (int step = 0; step < tree.steps(); step++) {
            result.join(structure, tree, step, liveHolders);
        }
        return result;
    }

    private void join(Structure structure, ContractionTree tree, int step, int[] liveHolders) {
        int[] first = legs[tree.left()[step]];
        int[] second = legs[tree.right()[step]];
        int[] union = new int[first.length + second.length];
        int count = 0;
        for (int i = 0, j = 0; i < first.length || j < second.length; ) {
            if (j == second.length || (i < first.length && first[i] < second[j])) {
                union[count++] = first[i++];
            } else if (i == first.length || second[j] < first[i]) {
                union[count++] = second[j++];
            } else {
                liveHolders[first[i++]]--;
                union[count++] = second[j++];
            }
        }
        log2StepSizes[step] = structure.log2Size(Arrays.copyOf(union, count));
        int kept = 0;
        for (int i = 0; i < count; i++) {
            if (liveHolders[union[i]] > 1) {
                union[kept++] = union[i];
            }
        }
        legs[tree.leaves() + step] = Arrays.copyOf(union, kept);
        varies[tree.leaves() + step] = varies[tree.left()[step]] || varies[tree.right()[step]];
    }
}
