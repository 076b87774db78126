/** Contraction trees, what they cost, and the planners that search for cheap ones. */
package dev.separatrix.plan;
