package dev.separatrix.plan;

import dev.separatrix.network.Structure;
import dev.separatrix.support.Workers;

/** One pass of {@link Greedy}, sliced to the limits. It does not search, so hints, seed and time play no part. */
public final class GreedyPlanner implements Planner {
    @Override
    public Plan plan(Structure structure, PlanRequest request, Workers workers) {
        Plan plan = Plan.unsliced(Greedy.tree(structure, workers.cancellation()), "greedy");
        return Slicer.fit(structure, plan, request, workers);
    }
}
