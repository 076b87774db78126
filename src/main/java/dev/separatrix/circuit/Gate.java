package dev.separatrix.circuit;

/**
 * A unitary on one or more distinct qubits; the first is the matrix's most significant bit.
 *
 * @param name a standard gate's name, with {@code params} its angles, or {@link #UNITARY} for a bare matrix
 */
public record Gate(String name, double[] params, int[] qubits, Matrix matrix) {
    public static final String UNITARY = "unitary";

    public static Gate unitary(Matrix matrix, int... qubits) {
        return new Gate(UNITARY, new double[0], qubits, matrix);
    }

    public int arity() {
        return qubits.length;
    }
}
