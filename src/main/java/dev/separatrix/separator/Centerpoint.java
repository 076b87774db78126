package dev.separatrix.separator;

/** How Algorithm 1 finds its centerpoint. Every separator is verified, so either is sound. */
public enum Centerpoint {
    /** Iterated Radon points: microseconds each. */
    RADON,
    /** The paper's linear program over a sample: milliseconds each. */
    LINEAR_PROGRAM
}
