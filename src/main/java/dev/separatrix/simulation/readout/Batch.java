package dev.separatrix.simulation.readout;

import dev.separatrix.simulation.wiring.Sandwich;

/**
 * Contractions that share one network and one plan.
 *
 * @param setBits how many of the first open caps each run sets to a value
 * @param runs the most runs that will be asked for
 */
public record Batch(Sandwich sandwich, int setBits, int runs) {
    static Batch once(Sandwich sandwich) {
        return new Batch(sandwich, 0, 1);
    }
}
