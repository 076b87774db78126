/** Where the qubits are: checks given positions, or finds some from the pairs that gates couple. */
package dev.separatrix.circuit.layout;
