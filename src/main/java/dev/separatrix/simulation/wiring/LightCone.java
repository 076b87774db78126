package dev.separatrix.simulation.wiring;

import dev.separatrix.circuit.Circuit;
import dev.separatrix.circuit.Gate;
import dev.separatrix.circuit.Matrix;
import java.util.BitSet;
import java.util.List;

/** Finds the gates that do not cancel against their adjoints, by walking the measured operator back through time. */
public final class LightCone {
    private final List<Gate> gates;
    /** For each gate, a bit per listed qubit that is set if the gate keeps that qubit's basis value. */
    private final int[] diagonalQubits;

    private LightCone(List<Gate> gates, int[] diagonalQubits) {
        this.gates = gates;
        this.diagonalQubits = diagonalQubits;
    }

    /** Keeps every gate with a path to a cap. */
    static LightCone causal(List<Gate> gates) {
        return new LightCone(gates, new int[gates.size()]);
    }

    /** Also cancels a gate that meets the operator only on qubits where both are diagonal, since the two commute. */
    static LightCone commuting(List<Gate> gates) {
        return new LightCone(gates, gates.stream().mapToInt(gate -> diagonalQubits(gate.matrix())).toArray());
    }

    /** Whether no gate joins one of these qubits to any other, so that their state is pure. */
    public static boolean isolates(Circuit circuit, BitSet qubits) {
        for (Gate gate : circuit.gates()) {
            for (int qubit : gate.qubits()) {
                if (qubits.get(qubit) != qubits.get(gate.qubits()[0])) {
                    return false;
                }
            }
        }
        return true;
    }

    /** The positions of the gates that stay. */
    BitSet of(Sandwich sandwich) {
        var reached = new BitSet();
        var offDiagonal = new BitSet();
        for (Sandwich.Cap cap : sandwich.caps()) {
            Matrix operator = cap.operator();
            reached.set(cap.qubit());
            offDiagonal.set(cap.qubit(), !sandwich.doubled() || (operator != null && diagonalQubits(operator) == 0));
        }
        var kept = new BitSet(gates.size());
        for (int position = gates.size() - 1; position >= 0; position--) {
            int[] qubits = gates.get(position).qubits();
            boolean commutes = true;
            for (int i = 0; i < qubits.length; i++) {
                commutes &= !reached.get(qubits[i]) || (isDiagonal(position, i) && !offDiagonal.get(qubits[i]));
            }
            for (int i = 0; i < qubits.length && !commutes; i++) {
                kept.set(position);
                reached.set(qubits[i]);
                if (!isDiagonal(position, i)) {
                    offDiagonal.set(qubits[i]);
                }
            }
        }
        return kept;
    }

    /** Whether the gate at this position keeps the basis value of its i-th qubit. */
    boolean isDiagonal(int position, int i) {
        return (diagonalQubits[position] >> (gates.get(position).arity() - 1 - i) & 1) == 1;
    }

    private static int diagonalQubits(Matrix matrix) {
        int changed = 0;
        for (int row = 0; row < matrix.dimension(); row++) {
            for (int column = 0; column < matrix.dimension(); column++) {
                if (matrix.re(row, column) != 0 || matrix.im(row, column) != 0) {
                    changed |= row ^ column;
                }
            }
        }
        return ~changed & (matrix.dimension() - 1);
    }
}
