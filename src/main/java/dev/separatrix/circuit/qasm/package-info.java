/** Reads and writes OpenQASM 2. */
package dev.separatrix.circuit.qasm;
