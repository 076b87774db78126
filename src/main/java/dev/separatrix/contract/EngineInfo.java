package dev.separatrix.contract;

/**
 * How this JVM contracts.
 *
 * @param vectorized false if the slow scalar kernels are in use
 * @param vectorBits the width of the vectors, or 0
 */
public record EngineInfo(boolean vectorized, int vectorBits) {}
