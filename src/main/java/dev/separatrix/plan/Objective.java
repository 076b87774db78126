package dev.separatrix.plan;

/** What a planner minimises. */
public enum Objective {
    /** Predicted run time: multiplications and memory traffic. */
    TIME,
    /** Multiplications alone. */
    FLOPS
}
