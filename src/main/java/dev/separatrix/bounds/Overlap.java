package dev.separatrix.bounds;

/**
 * How the balls of an embedded network overlap.
 *
 * @param k the most balls over one point
 * @param exact false if {@code k} is only an upper bound
 */
public record Overlap(int dimension, int k, boolean exact) {}
