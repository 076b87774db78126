package dev.separatrix.circuit.qasm;

import dev.separatrix.circuit.CircuitBuilder;
import dev.separatrix.circuit.CircuitLimits;
import dev.separatrix.circuit.Wording;
import dev.separatrix.support.Place;
import dev.separatrix.support.Refusal;
import java.util.ArrayDeque;
import java.util.Queue;

/**
 * The work of turning statements into gates, held to the limits. Work is counted first and waits if it would outrun the
 * text read so far, so a small text that describes a huge circuit is refused at the cost of parsing it.
 */
final class Expansion {
    /** The steps that a token in a loop, a listed qubit or a bit in a calculation counts for. */
    static final int HEAVY_STEP = 10;

    private static final int STEPS_PER_GATE = 20;
    private static final int GATES_PER_TURN = 5;
    private static final int MAX_WAITING = 100_000;

    private final CircuitBuilder circuit;
    private final long maxSteps;
    private final long maxTurns;
    private final Queue<Runnable> waiting = new ArrayDeque<>();
    private double steps;
    private double turns;

    Expansion(CircuitLimits limits) {
        circuit = new CircuitBuilder(limits);
        maxSteps = (long) STEPS_PER_GATE * limits.gates();
        maxTurns = limits.gates() / GATES_PER_TURN;
    }

    /** The circuit so far, without the work that is waiting. */
    CircuitBuilder circuit() {
        return circuit;
    }

    void charge(double count, Place place) {
        steps += count;
        if (steps > maxSteps) {
            throw Refusal.invalid(
                    "too_many_gates",
                    place,
                    "With this, expanding the program takes more than " + Wording.count(maxSteps, "step")
                            + ", which is the limit.");
        }
    }

    /** Counts a loop's own turns, if there is room for those of the loops within it too. */
    void chargeTurns(double own, double withInner, Place place) {
        if (turns + withInner > maxTurns) {
            throw Refusal.invalid(
                    "too_many_loop_turns",
                    place,
                    "With this loop, the program's loops take more than " + Wording.count(maxTurns, "turn")
                            + " in all, which is the limit.");
        }
        turns += own;
    }

    void later(Runnable work) {
        waiting.add(work);
        if (waiting.size() > MAX_WAITING) {
            catchUp();
        }
    }

    void keepPace(int charactersRead) {
        if (steps <= charactersRead) {
            catchUp();
        }
    }

    void catchUp() {
        while (!waiting.isEmpty()) {
            waiting.remove().run();
        }
    }
}
