package dev.separatrix.circuit.layout;

import dev.separatrix.circuit.Circuit;
import dev.separatrix.circuit.Layout;
import dev.separatrix.support.Cancellation;

/** The two ways in which a circuit gets its layout. */
public final class Layouts {
    private Layouts() {}

    /** One distinct point per qubit, or a refusal whose pointer is relative to {@code positions}. */
    public static Layout given(double[][] positions, int qubits) {
        return GivenPositions.toLayout(positions, qubits);
    }

    /** Puts the qubits on a line, in order. */
    public static FoundLayout find(Circuit twoQubitCircuit, Cancellation cancellation) {
        cancellation.check();
        double[] coordinates = new double[2 * twoQubitCircuit.qubits()];
        for (int qubit = 0; qubit < twoQubitCircuit.qubits(); qubit++) {
            coordinates[2 * qubit] = qubit;
        }
        boolean[] exact = {true};
        Couplings.of(twoQubitCircuit).forEachCoupling((first, second) -> exact[0] &= Math.abs(first - second) == 1);
        return new FoundLayout(new Layout(2, coordinates), exact[0]);
    }
}
