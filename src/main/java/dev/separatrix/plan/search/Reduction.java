package dev.separatrix.plan.search;

import dev.separatrix.network.Structure;
import dev.separatrix.plan.Absorption;
import dev.separatrix.plan.ContractionTree;
import dev.separatrix.plan.LiveNetwork;
import dev.separatrix.plan.Plan;
import dev.separatrix.plan.Substructure;
import dev.separatrix.support.Cancellation;
import java.util.Arrays;

/** A network after the steps that are nearly always right, and the way between its trees and the original's. */
public final class Reduction {
    private final int leaves;
    private final ContractionTree absorbed;
    private final int absorbedSteps;
    private final double log2Absorbed;
    private final int[] survivors;
    private final Substructure reduced;

    /** For each original tensor, the reduced one that holds it. */
    private final int[] groupOf;

    /** For each reduced tensor, its largest original one. */
    private final int[] representative;

    public Reduction(Structure structure, Cancellation cancellation, Absorption... rules) {
        leaves = structure.tensorCount();
        var network = new LiveNetwork(structure, cancellation);
        for (Absorption rule : rules) {
            rule.apply(network);
        }
        survivors = network.survivors();
        absorbedSteps = network.ids() - leaves;
        int[][] inputs = Arrays.stream(survivors).mapToObj(network::legs).toArray(int[][]::new);
        reduced = Substructure.of(structure, inputs, structure.output());
        absorbed = network.stepsSoFar();
        log2Absorbed = network.log2Multiplications();
        groupOf = groups();
        representative = new int[survivors.length];
        Arrays.fill(representative, -1);
        for (int tensor = 0; tensor < leaves; tensor++) {
            int known = representative[groupOf[tensor]];
            if (known < 0 || structure.inputs()[tensor].length >= structure.inputs()[known].length) {
                representative[groupOf[tensor]] = tensor;
            }
        }
    }

    private int[] groups() {
        int[] group = new int[leaves + absorbedSteps];
        for (int tensor = 0; tensor < survivors.length; tensor++) {
            group[survivors[tensor]] = tensor;
        }
        for (int step = absorbedSteps - 1; step >= 0; step--) {
            group[absorbed.left()[step]] = group[leaves + step];
            group[absorbed.right()[step]] = group[leaves + step];
        }
        return Arrays.copyOf(group, leaves);
    }

    /** Log2 of the multiplications in the absorbed steps. */
    double log2AbsorbedMultiplications() {
        return log2Absorbed;
    }

    public Structure reduced() {
        return reduced.structure();
    }

    public Plan expand(Plan plan) {
        var builder = new ContractionTree.Builder(leaves);
        for (int step = 0; step < absorbedSteps; step++) {
            builder.join(absorbed.left()[step], absorbed.right()[step]);
        }
        builder.graft(plan.tree(), survivors);
        return new Plan(builder.build(), reduced.toWhole(plan.slicedIndices()), plan.strategy());
    }

    /** A plan of the original as one of the reduced network: each group stands where its largest tensor stood. */
    Plan project(Plan plan) {
        int[] ids = new int[leaves];
        Arrays.setAll(
                ids,
                tensor -> representative[groupOf[tensor]] == tensor ? groupOf[tensor] : ContractionTree.Builder.NONE);
        var builder = new ContractionTree.Builder(survivors.length);
        builder.graft(plan.tree(), ids);
        return new Plan(builder.build(), reduced.toPiece(plan.slicedIndices()), plan.strategy());
    }

    double[][] project(double[][] points) {
        return Arrays.stream(representative).mapToObj(tensor -> points[tensor]).toArray(double[][]::new);
    }
}
