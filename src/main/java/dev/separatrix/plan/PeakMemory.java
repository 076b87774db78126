package dev.separatrix.plan;

import dev.separatrix.network.Structure;
import java.util.Arrays;

/**
 * The most memory alive at once while a plan runs, one slice at a time and on any number of threads: the inputs as given
 * and as working copies, the sum of the slices, the intermediates and the kernels' scratch space. Steps that no sliced
 * index touches run first and once; their results stay for all slices. The engine compiles to stay within this figure.
 */
public final class PeakMemory {
    private static final int DOUBLE_ENTRY_BYTES = 16;
    private static final int MAX_SCRATCH_ENTRIES = 1 << 18;

    /** The share of the tensors' peak set aside for the scratch space of further threads. */
    private static final double THREADS_SHARE = 1.0 / 32;

    private final double[] liveEntries;
    private final double tensorEntries;

    private PeakMemory(double[] liveEntries, double tensorEntries) {
        this.liveEntries = liveEntries;
        this.tensorEntries = tensorEntries;
    }

    public static PeakMemory of(Structure structure, Plan plan, TreeLegs legs) {
        ContractionTree tree = plan.tree();
        double[] entries = new double[tree.root() + 1];
        Arrays.setAll(entries, id -> entries(structure, legs.legs()[id]));
        double live = 0;
        for (int leaf = 0; leaf < tree.leaves(); leaf++) {
            live += entries[leaf];
        }
        double peak = live;
        int[] order = runningOrder(tree, legs.varies());
        double[] liveEntries = new double[order.length];
        for (int time = 0; time < order.length && Double.isFinite(peak); time++) {
            int step = order[time];
            live += entries[tree.leaves() + step];
            liveEntries[time] = live;
            peak = Math.max(peak, live);
            for (int operand : new int[] {tree.left()[step], tree.right()[step]}) {
                if (operand >= tree.leaves() && legs.varies()[operand] == legs.varies()[tree.leaves() + step]) {
                    live -= entries[operand];
                }
            }
        }
        return new PeakMemory(liveEntries, peak);
    }

    /** Infinite when it overflows a double. */
    public static double bytes(Structure structure, Plan plan, TreeLegs legs, int bytesPerEntry) {
        return residentBytes(structure) + workingEntries(of(structure, plan, legs).tensorEntries) * bytesPerEntry;
    }

    /** What no plan can avoid: the inputs as given and the result. */
    public static double residentBytes(Structure structure) {
        double entries = entries(structure, structure.output());
        for (int[] input : structure.inputs()) {
            entries += entries(structure, input);
        }
        return entries * DOUBLE_ENTRY_BYTES;
    }

    /** The entries to reserve for a plan whose live tensors peak at this many. */
    public static double workingEntries(double tensorEntries) {
        return fusedEntries(tensorEntries) + scratchEntries(tensorEntries) + Math.floor(tensorEntries * THREADS_SHARE);
    }

    /** The steps that no sliced index touches, then the others. */
    public static int[] runningOrder(ContractionTree tree, boolean[] varies) {
        int[] order = new int[tree.steps()];
        int count = 0;
        for (boolean perSlice : new boolean[] {false, true}) {
            for (int step = 0; step < order.length; step++) {
                if (varies[tree.leaves() + step] == perSlice) {
                    order[count++] = step;
                }
            }
        }
        return order;
    }

    /** What one thread may take for a pass, beside its operands and result. */
    public int scratchEntries() {
        return scratchEntries(tensorEntries);
    }

    /** For each step in running order, how many more entries may be alive during it, as when steps are fused. */
    public double[] spareEntries() {
        return Arrays.stream(liveEntries)
                .map(live -> fusedEntries(tensorEntries) - live)
                .toArray();
    }

    private static int scratchEntries(double tensorEntries) {
        return (int) Math.min(MAX_SCRATCH_ENTRIES, tensorEntries / 2);
    }

    /** Fused steps hold their small operands together. */
    private static double fusedEntries(double tensorEntries) {
        return tensorEntries + Math.floor(scratchEntries(tensorEntries) / 4.0);
    }

    private static double entries(Structure structure, int[] indices) {
        double entries = 1;
        for (int index : indices) {
            entries *= structure.sizes()[index];
        }
        return entries;
    }
}
