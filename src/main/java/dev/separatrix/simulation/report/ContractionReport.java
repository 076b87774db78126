package dev.separatrix.simulation.report;

/**
 * A contraction that has ended well.
 *
 * @param engine {@code local} or {@code spark}
 * @param predictedSeconds for the part that this attempt ran
 */
public record ContractionReport(String engine, double predictedSeconds, double actualSeconds) {}
