package dev.separatrix.contract;

import dev.separatrix.plan.MachineModel;
import java.util.List;

/**
 * A compiled plan.
 *
 * @param once the instructions that no sliced index touches; all of them if nothing is sliced
 * @param branches the same, regrouped for several threads
 * @param varies by id, whether a tensor differs from slice to slice
 * @param sliceSizes the sizes of the sliced indices
 */
record Program(
        List<Instruction> once,
        Branches branches,
        List<Instruction> perSlice,
        boolean[] varies,
        int[] sliceSizes,
        SliceSum.Shape output) {
    int root() {
        return varies.length - 1;
    }

    double slices() {
        double slices = 1;
        for (int size : sliceSizes) {
            slices *= size;
        }
        return slices;
    }

    /** The values of the sliced indices in a slice; the first index changes fastest. */
    int[] sliceValues(long slice) {
        int[] values = new int[sliceSizes.length];
        long rest = slice;
        for (int i = 0; i < values.length; i++) {
            values[i] = (int) (rest % sliceSizes[i]);
            rest /= sliceSizes[i];
        }
        return values;
    }

    /** Predicted time when the threads share each pass that is long enough. */
    static double seconds(List<Instruction> instructions, MachineModel machine, int threads) {
        double total = 0;
        for (Instruction instruction : instructions) {
            double shares = instruction.work().referenceSeconds() / Context.MIN_SHARED_SECONDS;
            total += instruction.work().seconds(machine) / Math.max(1, Math.min(threads, shares));
        }
        return total;
    }

    double seconds(MachineModel machine, int threads) {
        double total = seconds(branches.trunk(), machine, threads) + slices() * seconds(perSlice, machine, threads);
        for (List<Instruction> subtree : branches.subtrees()) {
            total += seconds(subtree, machine, 1)
                    / Math.min(threads, branches.subtrees().size());
        }
        return total;
    }
}
