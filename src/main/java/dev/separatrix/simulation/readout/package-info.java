/** For each kind of query: which networks to contract, and how their values become the answer. */
package dev.separatrix.simulation.readout;
