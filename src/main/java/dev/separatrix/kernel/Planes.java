package dev.separatrix.kernel;

/** A matrix like {@link Grid}, in the separate double arrays that tensors have outside the engine. */
public record Planes(double[] re, double[] im, int base, int[] rows, int[] columns) {}
