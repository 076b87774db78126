package dev.separatrix.simulation.wiring;

import dev.separatrix.circuit.Gate;
import dev.separatrix.circuit.Matrix;
import java.util.List;

/** On which of their qubits the gates of a list are diagonal, as controls and phases are. */
@FunctionalInterface
public interface Diagonals {
    /** Whether the gate at this position leaves the basis value of its i-th qubit as it is. */
    boolean keepsValue(int position, int i);

    static Diagonals of(List<Gate> gates) {
        int[] changed =
                gates.stream().mapToInt(gate -> changedBits(gate.matrix())).toArray();
        return (position, i) -> {
            Gate gate = gates.get(position);
            return i < gate.controls().length || (changed[position] >> (gate.arity() - 1 - i) & 1) == 0;
        };
    }

    /** The bits in which the row and the column of some entry that is not zero differ. */
    static int changedBits(Matrix matrix) {
        int changed = 0;
        for (int row = 0; row < matrix.dimension(); row++) {
            for (int column = 0; column < matrix.dimension(); column++) {
                if (!matrix.isZero(row, column)) {
                    changed |= row ^ column;
                }
            }
        }
        return changed;
    }
}
