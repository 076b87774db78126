package dev.separatrix.simulation;

import dev.separatrix.circuit.Layout;
import dev.separatrix.network.Structure;
import dev.separatrix.plan.ContractionTree;
import dev.separatrix.plan.HierarchyTrees;
import dev.separatrix.plan.Plan;
import dev.separatrix.separator.planar.PlanarHierarchy;
import dev.separatrix.simulation.readout.Batch;
import dev.separatrix.simulation.wiring.PaperNetwork;
import dev.separatrix.simulation.wiring.PaperNetworks;
import dev.separatrix.support.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The planners that order the paper's network as the paper does, with no simplification and no search. */
record PaperPlanners(
        PaperNetworks paper, Layout layout, @Nullable Certification certification, Workers workers) {
    static Piece piece(PaperNetwork network, Batch batch) {
        return Piece.of(network.structure(), network::tensors, batch);
    }

    static List<Piece> pieces(PaperNetworks paper, List<Batch> batches) {
        return batches.stream()
                .map(batch -> piece(paper.of(batch.sandwich()), batch))
                .toList();
    }

    static void requirePlanar(PaperNetworks paper) {
        if (paper.ballCount() > 0) {
            PlanarHierarchy.requirePlanar(paper.whole().structure(), sites(paper));
        }
    }

    /** The variants all have the shape of {@code paper}, which is the first's. */
    List<PlannedPiece> plan(PlannerChoice planner, List<Variant> variants, Planning planning) {
        Function<PaperNetwork, ContractionTree> order = order(planner);
        List<PlannedPiece> planned = new ArrayList<>();
        for (Variant variant : variants) {
            PaperNetworks networks =
                    planned.isEmpty() ? paper : new PaperNetworks(variant.circuit(), workers.cancellation());
            planned.addAll(plan(
                    networks,
                    variant.batches(),
                    network -> Plan.unsliced(order.apply(network), planner.label()),
                    planning));
        }
        return planned;
    }

    private List<PlannedPiece> plan(
            PaperNetworks networks, List<Batch> batches, Function<PaperNetwork, Plan> planner, Planning planning) {
        PlannedPiece[] planned = new PlannedPiece[batches.size()];
        workers.forEach(planned.length, i -> {
            PaperNetwork network = networks.of(batches.get(i).sandwich());
            planned[i] = planning.fit(piece(network, batches.get(i)), planner.apply(network));
        });
        return List.of(planned);
    }

    private Function<PaperNetwork, ContractionTree> order(PlannerChoice planner) {
        if (planner == PlannerChoice.SIDEWISE) {
            int[] places = Sweep.places(layout.points());
            return network -> network.swept(ball -> places[paper.qubitOf(ball)]);
        }
        if (planner == PlannerChoice.PLANAR && paper.ballCount() > 0) {
            Structure whole = paper.whole().structure();
            ContractionTree tree =
                    HierarchyTrees.of(whole, PlanarHierarchy.build(whole, sites(paper), workers), workers);
            return network -> network.restrict(tree);
        }
        if (planner == PlannerChoice.SPHERE && certification != null) {
            ContractionTree tree = certification.tree();
            return network -> network.restrict(tree);
        }
        // Without two-qubit gates there is no hierarchy, and every order is this one.
        return PaperNetwork::timeOrdered;
    }

    private static int[] sites(PaperNetworks paper) {
        return IntStream.range(0, paper.ballCount()).map(paper::qubitOf).toArray();
    }
}
