package dev.separatrix.plan.search;

import dev.separatrix.network.Structure;
import dev.separatrix.plan.Greedy;
import dev.separatrix.plan.Plan;
import dev.separatrix.plan.PlanCost;
import dev.separatrix.plan.PlanRequest;
import dev.separatrix.plan.Slicer;
import dev.separatrix.support.Workers;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Judges plans by the real cost model and the real limits, where the search uses estimates of both. */
record Finalists(Structure structure, PlanRequest request, Workers workers) {
    private record Scored(Plan plan, double score) {}

    /** Returns a plan that slicing can fit to the limits, or refuses them before any time is spent on a search. */
    Plan feasible(List<Plan> starts) {
        for (Plan start : starts) {
            if (canFit(start)) {
                return start;
            }
        }
        Plan lean = Plan.unsliced(Greedy.tree(openIndicesOnly(), workers.cancellation()), Technique.GREEDY.label());
        return canFit(lean) ? lean : Slicer.fit(structure, lean, request, workers);
    }

    /** What is left of the network when every summed index is sliced. */
    private Structure openIndicesOnly() {
        int[] sizes = new int[structure.indexCount()];
        Arrays.fill(sizes, 1);
        for (int index : structure.output()) {
            sizes[index] = structure.sizes()[index];
        }
        return new Structure(structure.inputs(), structure.output(), sizes);
    }

    /** The cheapest once fitted; at least one must be feasible. Fitting is skipped for a plan that has lost without it. */
    Plan winner(List<Plan> plans) {
        if (plans.size() == 1) {
            return Slicer.fit(structure, plans.get(0), request, workers);
        }
        List<Scored> ranked = plans.stream().map(this::scored).sorted(Comparator.comparingDouble(Scored::score)).toList();
        Scored best = null;
        for (Scored candidate : ranked) {
            if ((best == null || candidate.score < best.score) && canFit(candidate.plan)) {
                Plan fitted = Slicer.fit(structure, candidate.plan, request, workers);
                boolean sameSlices = fitted.slicedIndices().length == candidate.plan.slicedIndices().length;
                Scored result = sameSlices ? new Scored(fitted, candidate.score) : scored(fitted);
                best = best == null || result.score < best.score ? result : best;
            }
        }
        if (best == null) {
            throw new IllegalStateException("no finalist fits the limits");
        }
        return best.plan;
    }

    private boolean canFit(Plan plan) {
        return Slicer.canFit(structure, plan, request, workers.cancellation());
    }

    private Scored scored(Plan plan) {
        workers.cancellation().check();
        return new Scored(plan, PlanCost.of(structure, plan, request.machine()).score(request.objective()));
    }
}
