package dev.separatrix.circuit.qsim;

import dev.separatrix.circuit.Circuit;
import dev.separatrix.circuit.CircuitBuilder;
import dev.separatrix.circuit.CircuitLimits;
import dev.separatrix.circuit.Decomposition;
import dev.separatrix.circuit.Gate;
import dev.separatrix.circuit.GateType;
import dev.separatrix.circuit.Matrices;
import dev.separatrix.circuit.Matrix;
import dev.separatrix.circuit.StandardGates;
import dev.separatrix.circuit.Wording;
import dev.separatrix.support.Place;
import dev.separatrix.support.Refusal;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;

/** Reads qsim's text: the number of qubits, then a line for each gate with its time, name, qubits and angles. */
public final class QsimReader {
    /** All have the matrix of the standard gate of the same name, except cp, whose angle has the other sign. */
    private static final List<String> GATES = List.of(
            "id1", "h", "t", "x", "y", "z", "s", "x_1_2", "y_1_2", "hz_1_2", "rx", "ry", "rz", "rxy", "id2", "cz",
            "cnot", "cx", "sw", "is", "fs", "cp");

    private static final Set<String> CLASSICAL_AND_NOISE = Set.of(
            "if",
            "repeat",
            "noise",
            "reset",
            "amplitude_damp",
            "phase_damp",
            "phase_flip",
            "bit_flip",
            "depolarize",
            "generalized_amplitude_damp",
            "asymmetric_depolarize");
    private static final long UNTIMED = -1;

    private final CircuitBuilder circuit;

    /** The time of the last gate on each qubit. */
    private final long[] busyAt;

    private long time;

    private QsimReader(Fields header, CircuitLimits limits) {
        circuit = new CircuitBuilder(limits);
        Place place = header.place();
        long qubits = header.wholeNumber("the number of qubits");
        header.requireEnd("the number of qubits, with which a qsim file starts");
        circuit.declareQubits(qubits, place);
        busyAt = new long[(int) qubits];
        Arrays.fill(busyAt, UNTIMED);
    }

    public static Circuit read(String source, CircuitLimits limits) {
        Iterator<String> lines = source.lines().iterator();
        QsimReader reader = null;
        for (int line = 1; lines.hasNext(); line++) {
            var fields = new Fields(lines.next(), line);
            if (!fields.hasNext()) {
                continue;
            }
            if (reader == null) {
                reader = new QsimReader(fields, limits);
            } else {
                reader.operation(fields);
            }
        }
        return (reader == null ? new CircuitBuilder(limits) : reader.circuit).build();
    }

    private void operation(Fields fields) {
        time = fields.atDigit() ? fields.wholeNumber("the gate's time") : UNTIMED;
        Place place = fields.place();
        String name = name(fields);
        switch (name) {
            case "m" -> measurement(fields, place);
            case "c" -> controlled(fields, place);
            case "p" -> {
                circuit.reserve(1, place);
                circuit.addGlobalPhase(angles(fields, name, 1)[0]);
            }
            default -> {
                GateType type = type(name, place);
                int[] qubits = targets(fields, name, type);
                circuit.reserve(1, place);
                circuit.add(type, angles(fields, name, type.parameters().size()), qubits, place);
            }
        }
    }

    private void measurement(Fields fields, Place place) {
        do {
            circuit.measure(qubit(fields, "a qubit to measure"), circuit.declareClbits(1, place), place);
        } while (fields.hasNext());
    }

    private void controlled(Fields fields, Place place) {
        IntStream.Builder listed = IntStream.builder();
        do {
            listed.add(qubit(fields, "a control qubit"));
        } while (fields.atDigit());
        int[] controls = listed.build().toArray();
        Gate target = controlledTarget(fields);
        int[] qubits = IntStream.concat(Arrays.stream(controls), Arrays.stream(target.qubits()))
                .toArray();
        Decomposition.requireDecomposable(qubits.length, place);
        GateType.requireDistinct(place, "c", qubits);
        // Decomposed at once, so that a file of short lines cannot fill the heap with wide matrices.
        List<Gate> steps =
                Decomposition.of(Gate.unitary(Matrices.controlled(target.matrix(), controls.length), qubits));
        circuit.reserve(steps.size(), place);
        steps.forEach(step -> circuit.add(step, place));
    }

    private Gate controlledTarget(Fields fields) {
        Place place = fields.place();
        String name = name(fields);
        if (name.equals("p")) {
            Matrix phase = Matrices.phase(1, angles(fields, name, 1)[0]);
            return Gate.unitary(phase);
        }
        GateType type = type(name, place);
        int[] qubits = targets(fields, name, type);
        return type.apply(place, angles(fields, name, type.parameters().size()), qubits);
    }

    private static String name(Fields fields) {
        return fields.word("a gate's name").toLowerCase(Locale.ROOT);
    }

    private static GateType type(String name, Place place) {
        if (CLASSICAL_AND_NOISE.contains(name)) {
            throw Refusal.invalid(
                    "unsupported_operation",
                    place,
                    "'" + name + "' is not supported yet; a circuit may hold only gates and final measurements.");
        }
        if (!GATES.contains(name)) {
            throw Refusal.invalid(
                    "unknown_gate",
                    place,
                    Wording.quote(name) + " is not one of qsim's gates: " + String.join(", ", GATES) + ", p."
                            + Wording.suggestion(name, GATES));
        }
        return StandardGates.type(name);
    }

    private int[] targets(Fields fields, String name, GateType type) {
        int[] qubits = new int[type.qubits()];
        Arrays.setAll(qubits, index -> qubit(fields, "a qubit of gate '" + name + "'"));
        return qubits;
    }

    /** The angles that end a line, as the standard gate takes them. */
    private static double[] angles(Fields fields, String name, int count) {
        double sign = name.equals("cp") ? -1 : 1;
        double[] angles = new double[count];
        Arrays.setAll(angles, index -> sign * fields.angle("an angle of gate '" + name + "'"));
        fields.requireEnd("the qubits and angles that gate '" + name + "' takes");
        return angles;
    }

    private int qubit(Fields fields, String expected) {
        Place place = fields.place();
        long qubit = fields.wholeNumber(expected);
        if (qubit >= busyAt.length) {
            throw Refusal.invalid(
                    "index_out_of_range",
                    place,
                    "Qubit " + qubit + " is out of range: the circuit has " + Wording.count(busyAt.length, "qubit")
                            + ", numbered from 0.");
        }
        if (time != UNTIMED) {
            occupy((int) qubit, place);
        }
        return (int) qubit;
    }

    private void occupy(int qubit, Place place) {
        if (time < busyAt[qubit]) {
            throw Refusal.invalid(
                    "time_out_of_order",
                    place,
                    "Qubit " + qubit + " is used at time " + time + " after time " + busyAt[qubit]
                            + "; a qubit's gates must be listed in order of time.");
        }
        if (time == busyAt[qubit]) {
            circuit.warn("Some gates share a qubit and a time; they are applied in the order listed.");
        }
        busyAt[qubit] = time;
    }
}
