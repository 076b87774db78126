package dev.separatrix.circuit;

/** The largest circuit that a reader or generator may build, counted after definitions are expanded. */
public record CircuitLimits(int qubits, int gates, int nesting) {
    public static final CircuitLimits DEFAULT = new CircuitLimits(1_000_000, 5_000_000, 200);
}
