package dev.separatrix.circuit.layout;

import dev.separatrix.circuit.Layout;

/**
 * Distinct points of the square lattice, chosen from a circuit's coupling graph.
 *
 * @param exactLattice whether every two-qubit gate joins neighbouring points
 */
public record FoundLayout(Layout layout, boolean exactLattice) {}
