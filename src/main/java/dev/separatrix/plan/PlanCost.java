package dev.separatrix.plan;

import dev.separatrix.network.Structure;
import dev.separatrix.support.Log2;
import java.util.Arrays;

/**
 * What a plan costs, counted from its tree.
 *
 * @param log2Multiplications over all steps and slices, the product of the sizes of the step's indices; 0 without steps
 * @param log2Width the entries of the largest tensor within a slice
 * @param log2CoreSeconds predicted time on one core, with steps that no sliced index touches counted once
 */
public record PlanCost(
        double log2Multiplications, double log2Width, double log2Slices, double peakBytes, double log2CoreSeconds) {

    public static PlanCost of(Structure structure, Plan plan, MachineModel machine) {
        ContractionTree tree = plan.tree();
        TreeLegs legs = TreeLegs.of(structure, plan);
        StepPrices prices = StepPrices.of(structure, tree, legs, machine);
        double slices = structure.log2Size(plan.slicedIndices());
        double multiplications = tree.steps() == 0 ? 0 : Log2.ZERO;
        double seconds = Log2.of(machine.secondsPerStep());
        for (int step = 0; step < tree.steps(); step++) {
            int id = tree.leaves() + step;
            multiplications = Log2.sum(multiplications, legs.log2StepSizes()[step] + slices);
            seconds = Log2.sum(seconds, prices.log2Seconds()[step] + (legs.varies()[id] ? slices : 0));
        }
        return new PlanCost(
                multiplications,
                Arrays.stream(prices.log2Sizes()).max().orElse(0),
                slices,
                PeakMemory.bytes(structure, plan, legs, machine.bytesPerEntry()),
                seconds);
    }

    /** Log2 of the quantity that the objective minimises. */
    public double score(Objective objective) {
        return objective == Objective.FLOPS ? log2Multiplications : log2CoreSeconds;
    }
}
