package dev.separatrix.circuit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Decomposes a gate with n controls into about 2n^2 gates on one and two qubits, exactly and without ancillas.
 *
 * <p>Read the controls as a number x. Then 1 + x - (x + 1 mod 2^n) is 2^n if all are set and 0 otherwise. So the gate is
 * U^((1 + x) / 2^n), an increment, U^(-x / 2^n) and a decrement. A power of U that is linear in x takes one singly
 * controlled gate per bit, and an increment is a layer of phases between two Fourier transforms.
 */
final class ManyControls {
    private final List<Gate> steps = new ArrayList<>();
    private final int controls;
    private final int[] targets;
    private final Spectrum spectrum;

    private ManyControls(Gate gate) {
        controls = gate.controls().length;
        targets = IntStream.range(controls, gate.arity()).toArray();
        spectrum = Spectrum.of(gate.matrix());
    }

    /** The steps on qubits 0, 1, 2 and so on. */
    static List<Gate> template(Gate gate) {
        List<Gate> flips = IntStream.range(0, gate.controls().length)
                .filter(control -> !gate.controls()[control])
                .mapToObj(control -> StandardGates.gate("x", new double[0], control))
                .toList();
        var decomposition = new ManyControls(gate);
        decomposition.steps.addAll(flips);
        decomposition.addWhereAllAreSet();
        decomposition.steps.addAll(flips);
        return decomposition.steps;
    }

    /** An upper bound on the number of steps. */
    static long size(long controls, int targets) {
        long power = targets == 1 ? 1 : 4L << targets;
        return 2 * controls * (controls + 3 + power) + 3 * Decomposition.denseSize(targets);
    }

    private void addWhereAllAreSet() {
        addMatrix(spectrum.vectors().adjoint(), targets);
        addMatrix(Matrices.phases(scaledPhases(Math.scalb(1.0, -controls))), targets);
        addPowers(1);
        addToControls(1);
        addPowers(-1);
        addToControls(-1);
        addMatrix(spectrum.vectors(), targets);
    }

    /** U^(sign x / 2^n) in U's eigenbasis; control 0 is the most significant bit of x. */
    private void addPowers(double sign) {
        for (int control = 0; control < controls; control++) {
            addMatrix(
                    Matrices.controlled(Matrices.phases(scaledPhases(Math.scalb(sign, -1 - control))), 1),
                    IntStream.concat(IntStream.of(control), IntStream.of(targets))
                            .toArray());
        }
    }

    private void addToControls(double sign) {
        addFourier(false);
        for (int bit = 0; bit < controls; bit++) {
            steps.add(StandardGates.gate("p", new double[] {Math.scalb(sign * Math.PI, bit + 1 - controls)}, bit));
        }
        addFourier(true);
    }

    /** Leaves bit b with the phase 2 pi x / 2^(n - b). */
    private void addFourier(boolean inverse) {
        Gate[] byDistance = new Gate[controls];
        Arrays.setAll(
                byDistance,
                distance -> StandardGates.gate(
                        "cp", new double[] {Math.scalb(inverse ? -Math.PI : Math.PI, -distance)}, 0, 1));
        int start = steps.size();
        for (int bit = 0; bit < controls; bit++) {
            steps.add(StandardGates.gate("h", new double[0], bit));
            for (int lower = bit + 1; lower < controls; lower++) {
                steps.add(byDistance[lower - bit].on(lower, bit));
            }
        }
        if (inverse) {
            Collections.reverse(steps.subList(start, steps.size()));
        }
    }

    private double[] scaledPhases(double factor) {
        return Arrays.stream(spectrum.phases()).map(phase -> factor * phase).toArray();
    }

    private void addMatrix(Matrix matrix, int[] qubits) {
        steps.addAll(Synthesis.of(matrix, qubits, 2));
    }
}
