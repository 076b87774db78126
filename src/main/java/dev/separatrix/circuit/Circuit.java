package dev.separatrix.circuit;

import java.util.List;

/**
 * Gates applied in order to qubits that start in |0>.
 *
 * @param measurements the final measurements, in program order; the last to write a classical bit decides it
 * @param warnings what the reader assumed or ignored
 */
public record Circuit(int qubits, int clbits, List<Gate> gates, List<Measurement> measurements, List<String> warnings) {
    /** A measurement after which nothing acts on the qubit or reads the bit. */
    public record Measurement(int qubit, int clbit) {}

    public static Circuit of(int qubits, List<Gate> gates) {
        return new Circuit(qubits, 0, gates, List.of(), List.of());
    }
}
