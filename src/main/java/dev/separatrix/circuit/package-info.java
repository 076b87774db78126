/** Quantum circuits: gates, their matrices and the places of the qubits. Readers and generators are sub-packages. */
package dev.separatrix.circuit;
