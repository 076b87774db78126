package dev.separatrix.plan.anneal;

import dev.separatrix.plan.Plan;

/**
 * A plan and its {@link Pricing price} over all slices.
 *
 * @param log2Price with a surcharge for the slicing that is still missing
 * @param log2Excess how far its worst step is over the limits
 */
public record Priced(Plan plan, double log2Price, double log2Excess) {
    /** Each missing bit of slicing is charged as if it cost this many, so that a finished plan is preferred. */
    static final double SURCHARGE = 2;
}
