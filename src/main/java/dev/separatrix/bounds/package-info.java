/** The paper's upper bounds on the cost of a contraction, and its two baselines, as base-2 logarithms. */
package dev.separatrix.bounds;
