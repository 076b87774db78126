package dev.separatrix.plan;

import dev.separatrix.network.Structure;
import dev.separatrix.support.Log2;
import java.util.Arrays;

/**
 * The most memory alive at once while a plan runs, one slice at a time: the inputs, the sum of the slices, and the
 * intermediates. Steps that no sliced index touches run first and once; their results stay for all slices.
 */
public final class PeakMemory {
    private static final int DOUBLE_ENTRY_BYTES = 16;

    private PeakMemory() {}

    /** Infinite when it overflows a double. */
    public static double bytes(Structure structure, Plan plan, TreeLegs legs, int bytesPerEntry) {
        ContractionTree tree = plan.tree();
        double[] entries = new double[tree.root() + 1];
        Arrays.setAll(entries, id -> Log2.value(structure.log2Size(legs.legs()[id])));
        double live = 0;
        for (int leaf = 0; leaf < tree.leaves(); leaf++) {
            live += entries[leaf];
        }
        double peak = live;
        for (boolean perSlice : new boolean[] {false, true}) {
            for (int step = 0; step < tree.steps() && Double.isFinite(peak); step++) {
                if (legs.varies()[tree.leaves() + step] == perSlice) {
                    live += entries[tree.leaves() + step];
                    peak = Math.max(peak, live);
                    for (int operand : new int[] {tree.left()[step], tree.right()[step]}) {
                        if (operand >= tree.leaves() && legs.varies()[operand] == perSlice) {
                            live -= entries[operand];
                        }
                    }
                }
            }
        }
        return residentBytes(structure) + peak * bytesPerEntry;
    }

    /** What no plan can avoid: the inputs as given and the result. */
    public static double residentBytes(Structure structure) {
        double entries = Log2.value(structure.log2Size(structure.output()));
        for (int[] input : structure.inputs()) {
            entries += Log2.value(structure.log2Size(input));
        }
        return entries * DOUBLE_ENTRY_BYTES;
    }
}
