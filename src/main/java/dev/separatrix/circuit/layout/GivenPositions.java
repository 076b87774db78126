package dev.separatrix.circuit.layout;

import dev.separatrix.circuit.Layout;
import dev.separatrix.support.Place;
import dev.separatrix.support.Refusal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Checks the positions that came with a circuit. */
final class GivenPositions {
    private static final int MAX_DIMENSION = 5;

    // Between these two, squared distances and l / r stay finite and above zero.
    private static final double MAX_COORDINATE = 1e100;
    private static final double MIN_DISTANCE = 1e-100;

    private GivenPositions() {}

    static Layout toLayout(double[][] positions, int qubits) {
        if (positions.length != qubits) {
            throw refusal(
                    "", "there are " + positions.length + " positions for " + qubits + " qubits; give one per qubit.");
        }
        int given = qubits == 0 ? 2 : length(positions[0]);
        if (given < 1 || given > MAX_DIMENSION) {
            throw refusal("/0", "the position has " + given + " coordinates; it must have 1 to " + MAX_DIMENSION + ".");
        }
        int dimension = Math.max(2, given);
        var layout = new Layout(dimension, new double[qubits * dimension]);
        for (int qubit = 0; qubit < qubits; qubit++) {
            requireWellFormed(positions[qubit], qubit, given);
            System.arraycopy(positions[qubit], 0, layout.coordinates(), qubit * dimension, given);
        }
        if (qubits > 1) {
            requireApart(ClosestPair.of(layout), positions);
        }
        return layout;
    }

    private static int length(double @Nullable [] point) {
        return point == null ? 0 : point.length;
    }

    private static void requireWellFormed(double[] point, int qubit, int given) {
        if (length(point) != given) {
            throw refusal(
                    "/" + qubit,
                    "the position has " + length(point) + " coordinates and the first has " + given
                            + "; all must have the same number.");
        }
        for (int axis = 0; axis < given; axis++) {
            if (Double.isNaN(point[axis]) || Math.abs(point[axis]) > MAX_COORDINATE) {
                throw refusal(
                        "/" + qubit + "/" + axis,
                        "the coordinate is " + point[axis] + "; it must lie between -1e100 and 1e100.");
            }
        }
    }

    private static void requireApart(ClosestPair pair, double[][] positions) {
        if (pair.distance() < MIN_DISTANCE) {
            throw refusal(
                    "/" + pair.second(),
                    "qubits " + pair.first() + " and " + pair.second() + " are both at "
                            + Arrays.toString(positions[pair.second()])
                            + "; positions must be distinct, at least 1e-100 apart.");
        }
    }

    private static Refusal refusal(String pointer, String reason) {
        return Refusal.invalid("invalid_positions", Place.at(pointer), reason);
    }
}
