package dev.separatrix.plan;

import dev.separatrix.network.Structure;
import dev.separatrix.support.Log2;
import java.util.Arrays;

/**
 * What each step of a tree costs within one slice.
 *
 * @param log2Sizes by id, the entries of each tensor
 * @param log2Seconds by step, the predicted time on one core
 */
record StepPrices(double[] log2Sizes, double[] log2Seconds) {
    static StepPrices of(Structure structure, ContractionTree tree, TreeLegs legs, MachineModel machine) {
        double[] sizes = new double[tree.root() + 1];
        Arrays.setAll(sizes, id -> structure.log2Size(legs.legs()[id]));
        double[] seconds = new double[tree.steps()];
        for (int step = 0; step < seconds.length; step++) {
            double read = Log2.sum(sizes[tree.left()[step]], sizes[tree.right()[step]]);
            double moved = Log2.sum(sizes[tree.leaves() + step], read);
            seconds[step] = machine.log2StepSeconds(legs.log2StepSizes()[step], moved);
        }
        return new StepPrices(sizes, seconds);
    }
}
