package dev.separatrix.plan;

import dev.separatrix.network.Structure;
import dev.separatrix.support.Workers;

/**
 * Finds an order in which to contract a network. Without {@link PlanRequest#seconds}, one seed gives one plan on any
 * number of threads. A budget that no slicing meets is refused, with the least that would do.
 */
@FunctionalInterface
public interface Planner {
    Plan plan(Structure structure, PlanRequest request, Workers workers);
}
