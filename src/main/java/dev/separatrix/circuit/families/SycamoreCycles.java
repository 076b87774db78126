package dev.separatrix.circuit.families;

import dev.separatrix.circuit.Gate;
import dev.separatrix.circuit.StandardGates;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The gates of Sycamore's cycles (Arute et al., Nature 574, 505): a random one of sqrt(X), sqrt(Y) and sqrt(W), never
 * the same twice running on a qubit, then fSim(pi/2, pi/6) on the couplers of one pattern, in the order ABCDCDAB.
 */
final class SycamoreCycles {
    static final int PERIOD = 8;

    /** A quarter of the lattice's bonds, no two of which share a qubit. */
    enum Pattern {
        A(1, 0, 0),
        B(1, 0, 1),
        C(0, 1, 1),
        D(0, 1, 0);

        final int rowStep;
        final int columnStep;
        private final int parity;

        Pattern(int rowStep, int columnStep, int parity) {
            this.rowStep = rowStep;
            this.columnStep = columnStep;
            this.parity = parity;
        }

        static Pattern ofCycle(int cycle) {
            return SEQUENCE[cycle % PERIOD];
        }

        /** Whether a bond of this pattern leads from here one step on. */
        boolean startsAt(int row, int column) {
            return (row + column) % 2 == parity;
        }
    }

    private static final Pattern[] SEQUENCE = {
        Pattern.A, Pattern.B, Pattern.C, Pattern.D, Pattern.C, Pattern.D, Pattern.A, Pattern.B
    };

    /** Quarter turns about X, Y and W = (X + Y) / sqrt(2). */
    private static final Gate[] ROTATIONS = {quarterTurn(0), quarterTurn(Math.PI / 2), quarterTurn(Math.PI / 4)};

    private static final Gate COUPLER = StandardGates.gate("fsim", new double[] {Math.PI / 2, Math.PI / 6}, 0, 1);

    private final GateList gates;
    private final SplittableRandom random;
    private final byte[] lastRotation;

    SycamoreCycles(int qubits, GateList gates, SplittableRandom random) {
        this.gates = gates;
        this.random = random;
        lastRotation = new byte[qubits];
        Arrays.fill(lastRotation, (byte) -1);
    }

    void rotate(int qubit) {
        int last = lastRotation[qubit];
        int rotation = last < 0 ? random.nextInt(3) : (last + 1 + random.nextInt(2)) % 3;
        lastRotation[qubit] = (byte) rotation;
        gates.add(ROTATIONS[rotation], qubit);
    }

    void couple(int first, int second) {
        gates.add(COUPLER, first, second);
    }

    private static Gate quarterTurn(double azimuth) {
        return StandardGates.gate("u3", new double[] {Math.PI / 2, azimuth - Math.PI / 2, Math.PI / 2 - azimuth}, 0);
    }
}
