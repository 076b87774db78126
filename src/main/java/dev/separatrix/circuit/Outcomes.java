package dev.separatrix.circuit;

import dev.separatrix.support.Place;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What each classical bit holds. A measurement costs nothing while it may still be final; once its qubit is used again
 * or its bit is read, the qubit is copied onto a fresh wire, which from then on is the outcome.
 */
final class Outcomes {
    private static final String MEASUREMENT = "measurement";

    private static final class Outcome {
        final int qubit;
        final Place place;

        @Nullable
        Condition recorded;

        Outcome(int qubit, Place place) {
            this.qubit = qubit;
            this.place = place;
        }
    }

    private final Wires wires;
    private final Logic logic;
    private final Map<Integer, Outcome> unrecordedByQubit = new HashMap<>();
    private final Map<Integer, Outcome> byClbit = new LinkedHashMap<>();

    Outcomes(Wires wires, Logic logic) {
        this.wires = wires;
        this.logic = logic;
    }

    void measure(int qubit, int clbit, Condition condition, Place place) {
        if (condition.equals(Condition.ALWAYS)) {
            var outcome = new Outcome(qubit, place);
            unrecordedByQubit.put(qubit, outcome);
            store(clbit, outcome);
        } else if (!condition.equals(Condition.NEVER)) {
            Condition one = copy(qubit, condition);
            assign(clbit, logic.or(one, logic.and(condition.not(), read(clbit))), place);
        }
    }

    void assign(int clbit, Condition value, Place place) {
        var outcome = new Outcome(0, place);
        outcome.recorded = value;
        store(clbit, outcome);
    }

    Condition read(int clbit) {
        Outcome outcome = byClbit.get(clbit);
        return outcome == null ? Condition.NEVER : record(outcome);
    }

    /** Call before anything acts on the qubit. */
    void settle(int qubit) {
        Outcome outcome = unrecordedByQubit.isEmpty() ? null : unrecordedByQubit.get(qubit);
        if (outcome != null) {
            record(outcome);
        }
    }

    /** The wire that a reset leaves behind serves as the record of a measurement just before it. */
    void reset(int qubit) {
        Outcome outcome = unrecordedByQubit.remove(qubit);
        if (outcome == null) {
            wires.move(qubit, "reset");
        } else {
            wires.at(outcome.place);
            outcome.recorded = new Condition(wires.move(qubit, MEASUREMENT), true);
        }
    }

    /** Gives every bit that can be 1 a wire of its own. */
    List<Circuit.Measurement> finish() {
        List<Circuit.Measurement> measurements = new ArrayList<>();
        Set<Integer> taken = new HashSet<>();
        byClbit.forEach((clbit, outcome) -> {
            wires.at(outcome.place);
            Condition value =
                    outcome.recorded == null ? new Condition(wires.of(outcome.qubit), true) : outcome.recorded;
            if (value.equals(Condition.ALWAYS)) {
                int wire = wires.fresh(0, "assignment to a bit");
                wires.add(Gate.unitary(GateMatrices.X, wire));
                measurements.add(new Circuit.Measurement(wire, clbit));
            } else if (!value.isConstant()) {
                Condition own = value.value() && taken.add(value.wire()) ? value : logic.copy(value);
                measurements.add(new Circuit.Measurement(own.wire(), clbit));
            }
        });
        return List.copyOf(measurements);
    }

    private void store(int clbit, Outcome outcome) {
        if (clbit != CircuitBuilder.NO_CLBIT) {
            byClbit.remove(clbit);
            byClbit.put(clbit, outcome);
        }
    }

    private Condition record(Outcome outcome) {
        if (outcome.recorded == null) {
            unrecordedByQubit.remove(outcome.qubit);
            wires.at(outcome.place);
            outcome.recorded = copy(outcome.qubit, Condition.ALWAYS);
        }
        return outcome.recorded;
    }

    private Condition copy(int qubit, Condition condition) {
        int wire = wires.fresh(qubit, MEASUREMENT);
        wires.add(Gates.under(condition, StandardGates.gate("cx", new double[0], wires.of(qubit), wire)));
        return new Condition(wire, true);
    }
}
