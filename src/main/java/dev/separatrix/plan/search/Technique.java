package dev.separatrix.plan.search;

import java.util.Locale;

/** What {@link AutoPlanner} can use. Leaving one out shows what it contributes. */
public enum Technique {
    /** Starts from randomised greedy trees. */
    GREEDY,
    /** Starts from minimum-fill and minimum-degree elimination orders. */
    ELIMINATION,
    /** Starts from nested multilevel bisection. */
    BISECTION,
    /** Starts from nested sphere separators, in given or inferred coordinates. */
    SPHERES,
    /** Starts from a plane swept through those coordinates. */
    SWEEP,
    /** Anneals trees by rotations. */
    ANNEALING,
    /** Also moves whole subtrees far while annealing. */
    REGRAFTING,
    /** Re-cuts good trees at their dearest steps. */
    RECUTTING,
    /** Gives small networks and subtrees their optimal order. */
    EXACT;

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
