package dev.separatrix.simulation;

import dev.separatrix.plan.Plan;
import dev.separatrix.plan.PlanCost;
import dev.separatrix.support.Log2;

/**
 * A piece and its plan.
 *
 * @param cost of one of its runs
 * @param reused whether the plan is an earlier job's
 */
record PlannedPiece(Piece piece, Plan plan, PlanCost cost, boolean reused) {
    double log2Multiplications() {
        return cost.log2Multiplications() + Log2.of(piece.runs());
    }

    double log2CoreSeconds() {
        return cost.log2CoreSeconds() + Log2.of(piece.runs());
    }
}
