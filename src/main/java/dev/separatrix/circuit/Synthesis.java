package dev.separatrix.circuit;

import static dev.separatrix.circuit.Matrices.quarter;
import static dev.separatrix.circuit.Matrices.scaled;
import static dev.separatrix.circuit.Matrices.sum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Turns any unitary on n qubits into gates on one and two, exact to rounding and with the global phase.
 *
 * <p>A diagonal matrix takes at most 2^n - 2 cx gates, and a controlled gate that many besides the change to its
 * target's eigenbasis. Any other is split into four on n - 1 qubits by the block-ZXZ form of De Vos and De Baerdemacker,
 * which leaves fewer than 4^n / 2 two-qubit gates.
 */
final class Synthesis {
    private final List<Gate> gates = new ArrayList<>();
    private final int widest;

    /** diag(first, second) is {@code before}, then a z-rotation of the first qubit by the others' angle, then {@code after}. */
    private record Demultiplexed(Matrix before, double[] angles, Matrix after) {
        static Demultiplexed of(Matrix first, Matrix second) {
            Spectrum spectrum = Spectrum.of(first.times(second.adjoint()));
            Matrix roots = Matrices.diagonal(Arrays.stream(spectrum.phases())
                    .mapToObj(phase -> Complex.phase(phase / 2))
                    .toArray(Complex[]::new));
            return new Demultiplexed(
                    roots.times(spectrum.vectors().adjoint()).times(second),
                    Arrays.stream(spectrum.phases()).map(phase -> -phase).toArray(),
                    spectrum.vectors());
        }
    }

    private Synthesis(int widest) {
        this.widest = widest;
    }

    /** Matrices on up to {@code widest} qubits, 1 or 2, are left whole; every other gate is cx, rz or h. */
    static List<Gate> of(Matrix unitary, int[] qubits, int widest) {
        var synthesis = new Synthesis(widest);
        synthesis.add(unitary, qubits);
        return synthesis.gates;
    }

    private void add(Matrix unitary, int[] qubits) {
        int size = unitary.dimension();
        if (qubits.length <= widest) {
            gates.add(Gate.unitary(unitary, qubits));
        } else if (everyEntry(unitary, (row, column, value) -> row == column || value.isZero())) {
            addDiagonal(
                    IntStream.range(0, size)
                            .mapToDouble(row -> Complex.at(unitary, row, row).arg())
                            .toArray(),
                    qubits);
        } else {
            int controls = controlBits(unitary);
            if (controls == 0) {
                addGeneral(unitary, qubits);
            } else {
                addControlled(unitary, qubits, controls);
            }
        }
    }

    private interface EntryTest {
        boolean holds(int row, int column, Complex value);
    }

    private static boolean everyEntry(Matrix matrix, EntryTest test) {
        int size = matrix.dimension();
        return IntStream.range(0, size * size)
                .allMatch(entry ->
                        test.holds(entry / size, entry % size, Complex.at(matrix, entry / size, entry % size)));
    }

    /** The bits of a row number that must all be set for the matrix to differ from the identity. */
    private static int controlBits(Matrix unitary) {
        return IntStream.iterate(1, bit -> bit < unitary.dimension(), bit -> 2 * bit)
                .filter(bit -> everyEntry(
                        unitary,
                        (row, column, value) -> (row & column & bit) != 0
                                || (value.re() == (row == column ? 1 : 0) && value.im() == 0)))
                .sum();
    }

    private void addControlled(Matrix unitary, int[] qubits, int controls) {
        int[] active = IntStream.range(0, unitary.dimension())
                .filter(row -> (row & controls) == controls)
                .toArray();
        int[] targets = IntStream.range(0, qubits.length)
                .filter(position -> (controls >> (qubits.length - 1 - position) & 1) == 0)
                .map(position -> qubits[position])
                .toArray();
        Spectrum spectrum = Spectrum.of(
                Matrices.build(active.length, (row, column) -> Complex.at(unitary, active[row], active[column])));
        double[] phases = new double[unitary.dimension()];
        for (int row = 0; row < active.length; row++) {
            phases[active[row]] = spectrum.phases()[row];
        }
        add(spectrum.vectors().adjoint(), targets);
        addDiagonal(phases, qubits);
        add(spectrum.vectors(), targets);
    }

    /** U = diag(A1, A2) H diag(1, B) H diag(1, C), with H on the first qubit. */
    private void addGeneral(Matrix unitary, int[] qubits) {
        Matrix identity = Matrix.identity(unitary.dimension() / 2);
        Matrix corner = quarter(unitary, 0, 0);
        Matrix inverseC = scaled(
                Svd.of(quarter(unitary, 0, 1))
                        .nearestUnitary()
                        .adjoint()
                        .times(Svd.of(corner).nearestUnitary()),
                Complex.I);
        Matrix a1 = sum(corner, Complex.ONE, quarter(unitary, 0, 1).times(inverseC));
        Matrix a2 =
                sum(quarter(unitary, 1, 0), Complex.ONE, quarter(unitary, 1, 1).times(inverseC));
        Matrix b = sum(
                scaled(identity, new Complex(-1, 0)),
                new Complex(2, 0),
                a1.adjoint().times(corner));

        var first = Demultiplexed.of(identity, inverseC.adjoint());
        var last = Demultiplexed.of(a1, a2);
        var middle = Demultiplexed.of(
                last.before().times(first.after()), last.before().times(b).times(first.after()));
        int[] rest = Arrays.copyOfRange(qubits, 1, qubits.length);
        add(first.before(), rest);
        addRotations(first.angles(), rest, qubits[0]);
        gates.add(StandardGates.gate("h", new double[0], qubits[0]));
        add(middle.before(), rest);
        addRotations(middle.angles(), rest, qubits[0]);
        add(middle.after(), rest);
        gates.add(StandardGates.gate("h", new double[0], qubits[0]));
        addRotations(last.angles(), rest, qubits[0]);
        add(last.after(), rest);
    }

    private void addDiagonal(double[] phases, int[] qubits) {
        if (qubits.length == 1) {
            gates.add(Gate.unitary(Matrices.diagonal(Complex.phase(phases[0]), Complex.phase(phases[1])), qubits));
            return;
        }
        double[] differences = new double[phases.length / 2];
        double[] means = new double[phases.length / 2];
        Arrays.setAll(differences, pair -> phases[2 * pair + 1] - phases[2 * pair]);
        Arrays.setAll(means, pair -> (phases[2 * pair + 1] + phases[2 * pair]) / 2);
        int[] controls = Arrays.copyOf(qubits, qubits.length - 1);
        addRotations(differences, controls, qubits[qubits.length - 1]);
        addDiagonal(means, controls);
    }

    /** rz(angles[c]) on the target where the controls spell c: one rotation per parity, visited in Gray-code order. */
    private void addRotations(double[] angles, int[] controls, int target) {
        int parityOnTarget = 0;
        for (int step = 0; step < angles.length; step++) {
            int parity = step ^ (step >> 1);
            double angle = 0;
            for (int state = 0; state < angles.length; state++) {
                angle += Integer.bitCount(state & parity) % 2 == 0 ? angles[state] : -angles[state];
            }
            if (angle != 0) {
                addParity(parityOnTarget ^ parity, controls, target);
                parityOnTarget = parity;
                gates.add(StandardGates.gate("rz", new double[] {angle / angles.length}, target));
            }
        }
        addParity(parityOnTarget, controls, target);
    }

    private void addParity(int bits, int[] controls, int target) {
        for (int bit = 0; bit < controls.length; bit++) {
            if ((bits >> bit & 1) != 0) {
                gates.add(StandardGates.gate("cx", new double[0], controls[controls.length - 1 - bit], target));
            }
        }
    }
}
