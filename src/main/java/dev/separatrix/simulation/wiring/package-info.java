/** Turns a circuit and what closes its wires into a tensor network: the paper's, or a simplified one. */
package dev.separatrix.simulation.wiring;
