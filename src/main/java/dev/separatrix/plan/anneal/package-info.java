/** Improves a given tree by local changes: rotations, regrafts, exact re-ordering, and the choice of sliced indices. */
package dev.separatrix.plan.anneal;
