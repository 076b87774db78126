package dev.separatrix.circuit.families;

import dev.separatrix.circuit.Layout;
import java.util.OptionalInt;

/** A family on a full L x L lattice: qubit {@code row * L + column} is at {@code [row, column]}. */
abstract class SquareFamily implements Family {
    final int side;
    final long seed;

    SquareFamily(FamilySpec spec, String... parameters) {
        Parameters.requireOnly(spec, parameters);
        side = Parameters.size(spec);
        seed = Parameters.seed(spec);
    }

    @Override
    public final int qubits() {
        return side * side;
    }

    @Override
    public final OptionalInt squareSide() {
        return OptionalInt.of(side);
    }

    @Override
    public final Layout layout() {
        double[] coordinates = new double[2 * qubits()];
        for (int row = 0, at = 0; row < side; row++) {
            for (int column = 0; column < side; column++) {
                coordinates[at++] = row;
                coordinates[at++] = column;
            }
        }
        return new Layout(2, coordinates);
    }
}
