package dev.separatrix.plan;

import dev.separatrix.network.Structure;
import dev.separatrix.support.Log2;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Chooses further indices to slice: those that shrink the oversized tensors most for the multiplications they add. */
final class SliceChoice {
    /** Far from the target, one pass over the tree removes this share of the excess. */
    private static final double SHARE_PER_PASS = 0.125;

    /** Keeps an index that adds no work from winning when it hardly helps. */
    private static final double LEAST_OVERHEAD = 0.02;

    private SliceChoice() {}

    /**
     * Returns no index when no tensor wider than the target has one that can be sliced.
     *
     * @param excess about how many bits of slices are still missing
     */
    static int[] next(Structure structure, ContractionTree tree, TreeLegs legs, double target, double excess) {
        double[] relief = new double[structure.indexCount()];
        for (int[] tensor : legs.legs()) {
            double over = structure.log2Size(tensor) - target;
            for (int i = 0; over > 0 && i < tensor.length; i++) {
                relief[tensor[i]] +=
                        over * Math.min(Math.max(1, over), FastLog2.of(structure.sizes()[tensor[i]]));
            }
        }
        for (int index : structure.output()) {
            relief[index] = 0;
        }
        double[] share = shareOfWork(structure, tree, legs);
        double[] merit = new double[relief.length];
        Arrays.setAll(merit, index -> {
            double growth = share[index] + (1 - share[index]) * structure.sizes()[index];
            return relief[index] / (LEAST_OVERHEAD + FastLog2.of(Math.max(1, growth)));
        });
        int[] ranked = IntStream.range(0, merit.length)
                .filter(index -> merit[index] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(index -> -merit[index]))
                .mapToInt(Integer::intValue)
                .toArray();
        int count = 0;
        for (double bits = 0; count < ranked.length && (count == 0 || bits + 1 <= excess * SHARE_PER_PASS); count++) {
            bits += Log2.of(structure.sizes()[ranked[count]]);
        }
        return Arrays.copyOf(ranked, count);
    }

    /** For each index, the share of all multiplications that falls in steps with it: the part not repeated by slicing it. */
    private static double[] shareOfWork(Structure structure, ContractionTree tree, TreeLegs legs) {
        double total = Arrays.stream(legs.log2StepSizes()).reduce(0, FastLog2::sum);
        double[] share = new double[structure.indexCount()];
        int[] countedAt = new int[share.length];
        for (int step = 0; step < tree.steps(); step++) {
            double part = FastLog2.value(legs.log2StepSizes()[step] - total);
            for (int operand : new int[] {tree.left()[step], tree.right()[step]}) {
                for (int index : legs.legs()[operand]) {
                    share[index] += countedAt[index] == step + 1 ? 0 : part;
                    countedAt[index] = step + 1;
                }
            }
        }
        return share;
    }
}
