package dev.separatrix.plan;

import dev.separatrix.network.Structure;

/**
 * Orders a tree's steps depth first, each time starting with the operand whose peak stands highest above its result.
 * That gives the lowest peak of all depth-first orders (Liu, 1986), in linear time.
 */
final class StepOrder {
    private StepOrder() {}

    static Plan forLowPeak(Structure structure, Plan plan, TreeLegs legs) {
        ContractionTree tree = plan.tree();
        int leaves = tree.leaves();
        double[] held = new double[tree.root() + 1];
        double[] peak = new double[held.length];
        int[] stepsBelow = new int[held.length];
        boolean[] leftFirst = new boolean[tree.steps()];
        for (int step = 0; step < tree.steps(); step++) {
            int left = tree.left()[step];
            int right = tree.right()[step];
            int id = leaves + step;
            leftFirst[step] = peak[left] - held[left] >= peak[right] - held[right];
            held[id] = FastLog2.value(structure.log2Size(legs.legs()[id]));
            double operands = leftFirst[step]
                    ? Math.max(peak[left], held[left] + peak[right])
                    : Math.max(peak[right], held[right] + peak[left]);
            peak[id] = Math.max(operands, held[left] + held[right] + held[id]);
            stepsBelow[id] = stepsBelow[left] + stepsBelow[right] + 1;
        }
        return new Plan(renumbered(tree, leftFirst, stepsBelow), plan.slicedIndices(), plan.strategy());
    }

    private static ContractionTree renumbered(ContractionTree tree, boolean[] leftFirst, int[] stepsBelow) {
        int leaves = tree.leaves();
        int[] newId = new int[tree.root() + 1];
        newId[tree.root()] = tree.root();
        int[] left = new int[tree.steps()];
        int[] right = new int[tree.steps()];
        for (int step = tree.steps() - 1; step >= 0; step--) {
            int id = newId[leaves + step];
            int first = leftFirst[step] ? tree.left()[step] : tree.right()[step];
            int second = leftFirst[step] ? tree.right()[step] : tree.left()[step];
            newId[second] = second < leaves ? second : id - 1;
            newId[first] = first < leaves ? first : id - 1 - stepsBelow[second];
            left[id - leaves] = newId[tree.left()[step]];
            right[id - leaves] = newId[tree.right()[step]];
        }
        return new ContractionTree(leaves, left, right);
    }
}
