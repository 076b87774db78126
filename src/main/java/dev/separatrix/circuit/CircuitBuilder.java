package dev.separatrix.circuit;

import dev.separatrix.support.Place;
import dev.separatrix.support.Refusal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/** Collects what a reader finds, holds it to the limits, and checks that every measurement is final. */
public final class CircuitBuilder {
    private static final int RECENT_GATES = 4096;
    private static final int MAX_WARNINGS = 50;

    private final CircuitLimits limits;
    private final List<Gate> gates = new ArrayList<>();
    private final List<Circuit.Measurement> measurements = new ArrayList<>();
    private final Map<Integer, Place> measuredAt = new HashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Map<String, Integer> narrowSizes = new HashMap<>();

    /** Programs repeat their angles, and a matrix is most of a gate's memory. */
    private final Gate[] recent = new Gate[RECENT_GATES];

    private int qubits;
    private int clbits;
    private long reserved;

    public CircuitBuilder(CircuitLimits limits) {
        this.limits = limits;
    }

    /** Returns the number of the first new qubit. */
    public int declareQubits(long count, Place place) {
        requireRoom(qubits, count, "qubit", place);
        qubits += (int) count;
        return qubits - (int) count;
    }

    /** Returns the number of the first new bit. */
    public int declareClbits(long count, Place place) {
        requireRoom(clbits, count, "bit", place);
        clbits += (int) count;
        return clbits - (int) count;
    }

    private void requireRoom(int declared, long count, String noun, Place place) {
        if (count > limits.qubits() - declared) {
            throw Refusal.invalid(
                    "too_many_" + noun + "s",
                    place,
                    "This declares " + Wording.count(count, noun) + (declared == 0 ? "" : " on top of " + declared)
                            + "; a circuit may have at most " + Wording.count(limits.qubits(), noun) + ".");
        }
    }

    /** Counts gates against the limit before they are built. */
    public void reserve(double count, Place place) {
        if (reserved + count > limits.gates()) {
            String total = count < 1e15 ? Wording.count(reserved + (long) count, "gate") : "more than 10^15 gates";
            throw Refusal.invalid(
                    "too_many_gates",
                    place,
                    "Expanded to gates on one and two qubits, the program has " + total
                            + " by this point; the limit is " + Wording.count(limits.gates(), "gate") + ".");
        }
        reserved += (long) count;
    }

    /** How many gates on one and two qubits a standard gate becomes. */
    public int narrowSize(GateType type) {
        if (type.qubits() <= 2) {
            return 1;
        }
        return narrowSizes.computeIfAbsent(type.name(), name -> {
            double[] params = new double[type.parameters().size()];
            return Decomposition.of(type.apply(
                            Place.NOWHERE,
                            params,
                            IntStream.range(0, type.qubits()).toArray()))
                    .size();
        });
    }

    public void add(GateType type, double[] params, int[] targets, Place place) {
        int slot = Math.floorMod(31 * type.name().hashCode() + Arrays.hashCode(params), RECENT_GATES);
        Gate like = recent[slot];
        if (like != null
                && like.name().equals(type.name())
                && like.arity() == targets.length
                && Arrays.equals(like.params(), params)) {
            GateType.requireDistinct(place, type.name(), targets);
            add(new Gate(like.name(), like.params(), targets, like.matrix()), place);
        } else {
            recent[slot] = type.apply(place, params, targets);
            add(recent[slot], place);
        }
    }

    public void add(Gate gate, Place place) {
        for (int qubit : gate.qubits()) {
            requireUnmeasured(qubit, place);
        }
        gates.add(gate);
    }

    /** Multiplies the state by exp(i angle), which acts on no qubit and so may follow any measurement. */
    public void addGlobalPhase(double angle) {
        gates.add(Gate.unitary(Matrices.phase(2, angle), 0));
    }

    public void measure(int qubit, int clbit, Place place) {
        requireUnmeasured(qubit, place);
        measuredAt.put(qubit, place);
        measurements.add(new Circuit.Measurement(qubit, clbit));
    }

    private void requireUnmeasured(int qubit, Place place) {
        if (!measuredAt.isEmpty() && measuredAt.containsKey(qubit)) {
            throw Refusal.invalid(
                    "unsupported_operation",
                    Objects.requireNonNull(measuredAt.get(qubit)),
                    "This 'measure' of qubit " + qubit + " is not final: line " + place.line()
                            + " acts on the qubit again. Measurement in mid-circuit is not supported yet.");
        }
    }

    public void warn(String warning) {
        warnings.add(
                warnings.size() < MAX_WARNINGS || warnings.contains(warning)
                        ? warning
                        : "Further warnings are left out.");
    }

    public Circuit build() {
        if (qubits == 0) {
            throw Refusal.invalid(
                    "no_qubits", Place.NOWHERE, "The program declares no qubits; a circuit needs at least one.");
        }
        return new Circuit(qubits, clbits, List.copyOf(gates), List.copyOf(measurements), List.copyOf(warnings));
    }
}
