package dev.separatrix.circuit;

/**
 * The largest circuit that a reader or generator may build, counted after definitions are expanded.
 *
 * @param loopTurns of all loops of a program together
 */
public record CircuitLimits(int qubits, int gates, int nesting, int loopTurns) {
    public static final CircuitLimits DEFAULT = new CircuitLimits(1_000_000, 5_000_000, 200);

    private static final int GATES_PER_TURN = 5;

    public CircuitLimits(int qubits, int gates, int nesting) {
        this(qubits, gates, nesting, gates / GATES_PER_TURN);
    }

    /** The limits of each of so many circuits that are built together. */
    public CircuitLimits sharedBy(int circuits) {
        return new CircuitLimits(qubits, gates / circuits, nesting, loopTurns / circuits);
    }
}
