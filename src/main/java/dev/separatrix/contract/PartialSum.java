package dev.separatrix.contract;

import dev.separatrix.network.Tensor;

/** The sum of a contraction's first slices, in the order of its output. */
public record PartialSum(long slices, Tensor sum) {}
