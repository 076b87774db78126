package dev.separatrix.plan;

import dev.separatrix.network.Structure;
import dev.separatrix.support.Log2;
import java.util.Arrays;

/**
 * A plan's predicted time on one core, split into the steps that run once and those that run for each slice.
 *
 * @param multiplications those that are really done, with the steps that run once counted once
 * @param secondsByIndex for each index, the time of all the steps that have it on an operand
 */
public record SliceCost(
        double onceSeconds, double sliceSeconds, double slices, double multiplications, double[] secondsByIndex) {

    public static SliceCost of(Structure structure, Plan plan, MachineModel machine) {
        ContractionTree tree = plan.tree();
        TreeLegs legs = TreeLegs.of(structure, plan);
        StepPrices prices = StepPrices.of(structure, tree, legs, machine);
        double slices = Math.rint(Log2.value(structure.log2Size(plan.slicedIndices())));
        double once = machine.secondsPerStep();
        double perSlice = 0;
        double multiplications = 0;
        double[] byIndex = new double[structure.indexCount()];
        for (int step = 0; step < tree.steps(); step++) {
            int id = tree.leaves() + step;
            int[] left = legs.legs()[tree.left()[step]];
            int[] right = legs.legs()[tree.right()[step]];
            double seconds = Log2.value(prices.log2Seconds()[step]);
            if (legs.varies()[id]) {
                perSlice += seconds;
            } else {
                once += seconds;
            }
            multiplications += Log2.value(legs.log2StepSizes()[step]) * (legs.varies()[id] ? slices : 1);
            for (int index : left) {
                byIndex[index] += seconds;
            }
            for (int index : right) {
                byIndex[index] += Arrays.binarySearch(left, index) < 0 ? seconds : 0;
            }
        }
        return new SliceCost(once, perSlice, slices, multiplications, byIndex);
    }

    /** The time until the first slice is done, which is the most that an interruption loses. */
    public double stretchSeconds() {
        return onceSeconds + sliceSeconds;
    }

    /** The time on cores that each run the shared steps and then their share of the slices. */
    public double seconds(int slots) {
        return onceSeconds + Math.ceil(slices / slots) * sliceSeconds;
    }
}
