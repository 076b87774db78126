package dev.separatrix.circuit.qasm;

/**
 * What a part of a program counts against the limits.
 *
 * @param gates as {@link dev.separatrix.circuit.CircuitBuilder#reserve} counts them
 * @param narrowGates as {@link dev.separatrix.circuit.CircuitBuilder#expect} counts them
 */
record Tally(double gates, double narrowGates, double steps, double turns) {
    Tally minus(Tally other) {
        return new Tally(
                gates - other.gates, narrowGates - other.narrowGates, steps - other.steps, turns - other.turns);
    }

    Tally times(double factor) {
        return new Tally(factor * gates, factor * narrowGates, factor * steps, factor * turns);
    }

    boolean isWithin(Tally other) {
        return gates <= other.gates && narrowGates <= other.narrowGates && steps <= other.steps && turns <= other.turns;
    }
}
