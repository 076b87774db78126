package dev.separatrix.circuit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Boolean functions of measured bits. Constants fold; anything else is computed once, onto a fresh wire. */
public final class Logic {
    /** Longer conjunctions are chained, which keeps their cost linear. */
    private static final int MAX_CONTROLS = 8;

    private final Wires wires;
    private final Map<List<Condition>, Condition> conjunctions = new HashMap<>();

    Logic(Wires wires) {
        this.wires = wires;
    }

    public Condition all(List<Condition> conditions) {
        Map<Integer, Condition> byWire = new LinkedHashMap<>();
        for (Condition condition : conditions) {
            if (condition.equals(Condition.NEVER) || condition.not().equals(byWire.get(condition.wire()))) {
                return Condition.NEVER;
            }
            if (!condition.isConstant()) {
                byWire.put(condition.wire(), condition);
            }
        }
        List<Condition> group = new ArrayList<>();
        for (Condition condition : byWire.values()) {
            if (group.size() == MAX_CONTROLS) {
                group = new ArrayList<>(List.of(conjunction(group)));
            }
            group.add(condition);
        }
        return group.isEmpty() ? Condition.ALWAYS : conjunction(group);
    }

    public Condition and(Condition first, Condition second) {
        return all(List.of(first, second));
    }

    public Condition or(Condition first, Condition second) {
        return and(first.not(), second.not()).not();
    }

    public Condition xor(Condition first, Condition second) {
        if (first.wire() == second.wire()) {
            return Condition.of(first.value() != second.value());
        }
        if (first.isConstant() || second.isConstant()) {
            return first.isConstant() ? second.is(!first.value()) : first.is(!second.value());
        }
        Condition parity = copy(first);
        flip(parity.wire(), List.of(second));
        return parity;
    }

    public Condition select(Condition test, Condition ifTrue, Condition ifFalse) {
        return ifTrue.equals(ifFalse) ? ifTrue : or(and(test, ifTrue), and(test.not(), ifFalse));
    }

    /** A fresh wire that is 1 where the condition, which is no constant, holds. */
    Condition copy(Condition condition) {
        return onFreshWire(List.of(condition));
    }

    private Condition conjunction(List<Condition> group) {
        return group.size() == 1 ? group.get(0) : conjunctions.computeIfAbsent(group, this::onFreshWire);
    }

    private Condition onFreshWire(List<Condition> group) {
        int wire = wires.fresh(wires.home(group.get(0).wire()), "condition");
        flip(wire, group);
        return new Condition(wire, true);
    }

    private void flip(int wire, List<Condition> group) {
        Gate gate = Gate.unitary(GateMatrices.X, wire);
        for (Condition control : group) {
            gate = Gates.under(control, gate);
        }
        wires.add(gate);
    }
}
