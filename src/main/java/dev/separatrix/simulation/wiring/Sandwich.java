package dev.separatrix.simulation.wiring;

import dev.separatrix.circuit.Matrix;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What closes a circuit's wires: either {@code <caps|U|0>}, or doubled, {@code <0|U+ caps U|0>}. The open caps are the
 * result's indices, in order.
 *
 * @param caps on distinct qubits. Doubled, the other qubits are traced out; otherwise they are left out, and no gate
 *     may join one of them to a capped qubit
 */
public record Sandwich(boolean doubled, List<Cap> caps) {
    /**
     * The end of one wire.
     *
     * @param operator null leaves the measured value open. Doubled, it stands between the layers; otherwise its first
     *     row is the bra
     */
    public record Cap(int qubit, @Nullable Matrix operator) {
        public static Cap open(int qubit) {
            return new Cap(qubit, null);
        }
    }
}
