package dev.separatrix.simulation.report;

import dev.separatrix.separator.Hierarchy;
import org.jspecify.annotations.Nullable;

/**
 * A sphere hierarchy and what a picture of it needs.
 *
 * @param qubits the qubits' positions; null for a network job
 * @param gates the distinct pairs of qubits that share a gate; for a network job, the pairs of tensors that share a bond
 */
public record HierarchyReport(Hierarchy hierarchy, double @Nullable [][] qubits, int[][] gates) {}
