/** Seeded generators of the paper's three circuit families and of circuits for Google's 53-qubit Sycamore chip. */
package dev.separatrix.circuit.families;
