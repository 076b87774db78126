package dev.separatrix.plan.anneal;

import dev.separatrix.plan.Plan;

/**
 * A plan and its {@link Pricing price} over all slices.
 *
 * @param log2Price with a surcharge for the slicing that is still missing
 * @param log2Excess how far its worst step is over the limits
 * @param legs of all its tensors together
 */
public record Priced(Plan plan, double log2Price, double log2Excess, long legs) {
    /** Each missing bit of slicing is charged as if it cost this many, so that a finished plan is preferred. */
    static final double SURCHARGE = 2;

    private static final long MOST_LEGS = 1 << 26;

    /** Whether the legs fit a modest heap. Working on a tree, and stating its cost, means listing them. */
    public boolean listable() {
        return legs <= MOST_LEGS;
    }
}
