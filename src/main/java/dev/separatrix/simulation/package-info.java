/**
 * The Spring-free front door. {@link dev.separatrix.simulation.Simulator} takes a problem, builds its networks, states
 * their bounds, plans and contracts them, and returns the result.
 */
package dev.separatrix.simulation;
