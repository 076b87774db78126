package dev.separatrix.simulation.request;

import dev.separatrix.circuit.CircuitLimits;

/**
 * The most that a request may ask for.
 *
 * @param resultEntries amplitudes, probabilities or tensor entries in one result
 */
public record RequestLimits(CircuitLimits circuit, int resultEntries, long runSeconds) {
    /** Each entry repeats its bitstring, so long ones make a result large as well. */
    private static final int CHARACTERS_PER_ENTRY = 128;

    /** For entries that are each labelled with a bitstring of this length. */
    void requireResultFits(double entries, int bitstringLength, String pointer) {
        long allowed = (long) resultEntries * CHARACTERS_PER_ENTRY / Math.max(bitstringLength, CHARACTERS_PER_ENTRY);
        if (entries > (double) allowed) {
            String count = entries < 1e15 ? Long.toString((long) entries) : "over 10^15";
            String why = allowed < resultEntries ? " for bitstrings of " + bitstringLength + " characters." : ".";
            throw Refusals.invalid(
                    "result_too_large",
                    pointer,
                    "The result would have " + count + " entries; the limit is " + allowed + why);
        }
    }
}
