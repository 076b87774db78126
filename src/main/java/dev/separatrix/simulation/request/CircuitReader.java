package dev.separatrix.simulation.request;

import static dev.separatrix.simulation.request.Refusals.absent;
import static dev.separatrix.simulation.request.Refusals.required;
import static dev.separatrix.simulation.request.Refusals.under;

import dev.separatrix.circuit.Circuit;
import dev.separatrix.circuit.CircuitLimits;
import dev.separatrix.circuit.Decomposition;
import dev.separatrix.circuit.Gate;
import dev.separatrix.circuit.Layout;
import dev.separatrix.circuit.Matrices;
import dev.separatrix.circuit.Matrix;
import dev.separatrix.circuit.StandardGates;
import dev.separatrix.circuit.Wording;
import dev.separatrix.circuit.families.Families;
import dev.separatrix.circuit.families.Family;
import dev.separatrix.circuit.families.FamilySpec;
import dev.separatrix.circuit.layout.Layouts;
import dev.separatrix.circuit.read.CircuitText;
import dev.separatrix.simulation.request.CircuitSpec.GateSpec;
import dev.separatrix.support.Place;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Builds the circuit of a request, in whichever of its three forms it comes. */
final class CircuitReader {
    private static final String FORMS = "a circuit has one of 'source', 'qubits' with 'gates', and 'generator'";
    private static final Set<String> CHANNELS =
            Set.of("depolarizing", "amplitude_damping", "phase_damping", "bit_flip", "phase_flip");

    record Built(Circuit circuit, @Nullable Layout layout, OptionalInt timeSteps) {}

    private CircuitReader() {}

    static Built read(CircuitSpec spec, CircuitLimits limits) {
        if (spec.generator() != null) {
            Family family = family(spec);
            Circuit circuit = under("/circuit/generator", () -> family.circuit(limits));
            Layout layout = Objects.requireNonNullElseGet(givenLayout(spec, circuit.qubits()), family::layout);
            return new Built(circuit, layout, OptionalInt.of(family.timeSteps()));
        }
        requireOneForm(spec);
        String source = spec.source();
        Circuit circuit = source == null
                ? gateList(spec, limits)
                : under("/circuit/source", () -> CircuitText.read(source, limits));
        return new Built(circuit, givenLayout(spec, circuit.qubits()), OptionalInt.empty());
    }

    static Family family(CircuitSpec spec) {
        requireOneForm(spec);
        FamilySpec generator = required(spec.generator(), "/circuit/generator", FORMS);
        return under("/circuit/generator", () -> Families.of(generator));
    }

    static @Nullable Layout givenLayout(CircuitSpec spec, int qubits) {
        double[][] positions = spec.positions();
        return positions == null ? null : under("/circuit/positions", () -> Layouts.given(positions, qubits));
    }

    private static void requireOneForm(CircuitSpec spec) {
        if (spec.parameters() != null) {
            throw Refusals.unsupported("/circuit/parameters", "Binding OpenQASM 3 inputs is");
        }
        if (spec.source() != null) {
            absent(spec.generator(), "/circuit/generator", FORMS);
        }
        if (spec.source() != null || spec.generator() != null) {
            absent(spec.qubits(), "/circuit/qubits", FORMS);
            absent(spec.gates(), "/circuit/gates", FORMS);
        }
    }

    private static Circuit gateList(CircuitSpec spec, CircuitLimits limits) {
        int qubits = required(spec.qubits(), "/circuit/qubits", FORMS);
        List<GateSpec> specs = required(spec.gates(), "/circuit/gates", FORMS);
        if (qubits < 1 || qubits > limits.qubits()) {
            throw Refusals.invalid(
                    qubits < 1 ? "out_of_range" : "too_many_qubits",
                    "/circuit/qubits",
                    "A circuit has from 1 to " + limits.qubits() + " qubits, not " + qubits + ".");
        }
        if (specs.size() > limits.gates()) {
            throw Refusals.invalid(
                    "too_many_gates",
                    "/circuit/gates",
                    "The circuit has " + specs.size() + " gates; the limit is " + limits.gates() + ".");
        }
        var gates = new ArrayList<Gate>(specs.size());
        for (GateSpec gate : specs) {
            gates.add(under("/circuit/gates/" + gates.size(), () -> gate(gate, qubits)));
        }
        return Circuit.of(qubits, gates);
    }

    private static Gate gate(GateSpec spec, int qubits) {
        if (spec.kraus() != null) {
            throw Refusals.unsupported("/kraus", "Channels are");
        }
        Numbering.qubits(qubits).requireDistinct(spec.qubits(), "/qubits");
        ComplexNumber[][] rows = spec.matrix();
        if (rows == null) {
            return named(required(spec.name(), "/name", "a gate has a 'name' or a 'matrix'"), spec);
        }
        absent(spec.name(), "/name", "a gate has a 'name' or a 'matrix', not both");
        absent(spec.params(), "/params", "only a named gate takes angles");
        Decomposition.requireDecomposable(spec.qubits().length, Place.at("/qubits"));
        Matrix matrix = ComplexNumber.matrix(rows, spec.qubits().length, "/matrix");
        Matrices.requireUnitary(matrix, Place.at("/matrix"));
        return Gate.unitary(matrix, spec.qubits());
    }

    private static Gate named(String name, GateSpec spec) {
        if (CHANNELS.contains(name)) {
            throw Refusals.unsupported("/name", "Channels such as " + Wording.quote(name) + " are");
        }
        double[] angles = Objects.requireNonNullElse(spec.params(), new double[0]);
        return under("/name", () -> StandardGates.type(name)).apply(Place.NOWHERE, angles, spec.qubits());
    }
}
