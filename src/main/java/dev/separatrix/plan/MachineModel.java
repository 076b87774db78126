package dev.separatrix.plan;

import dev.separatrix.support.Log2;

/**
 * What a pairwise step costs on one core: a fixed overhead, its multiplications, and the entries it reads and writes.
 * The price of an entry is an average over real plans, in which some steps go through memory and fused ones do not.
 *
 * @param bytesPerEntry 16 in double precision, 8 in single
 */
public record MachineModel(
        int bytesPerEntry, double secondsPerStep, double secondsPerMultiplication, double secondsPerEntryMoved) {
    /** A server core with 512-bit vectors, in double precision. */
    public static final MachineModel REFERENCE = new MachineModel(16, 1e-6, 1.6e-10, 1.5e-9);

    /** The same core in single precision. */
    public static final MachineModel REFERENCE_SINGLE = new MachineModel(8, 1e-6, 0.8e-10, 0.8e-9);

    public double log2StepSeconds(double log2Multiplications, double log2EntriesMoved) {
        double arithmetic = log2Multiplications + Log2.of(secondsPerMultiplication);
        double traffic = log2EntriesMoved + Log2.of(secondsPerEntryMoved);
        return Log2.sum(Log2.of(secondsPerStep), Log2.sum(arithmetic, traffic));
    }
}
