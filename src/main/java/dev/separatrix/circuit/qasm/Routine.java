package dev.separatrix.circuit.qasm;

import dev.separatrix.circuit.CircuitBuilder;
import dev.separatrix.circuit.GateType;
import dev.separatrix.circuit.Wording;
import dev.separatrix.support.Place;
import dev.separatrix.support.Refusal;
import java.util.Arrays;
import java.util.List;

/** Whatever a program can apply by name. */
sealed interface Routine {
    Shape shape();

    Cost cost();

    /** Adds the gates; {@code use} is the statement outside any definition that led here. */
    void expand(double[] arguments, int[] qubits, Place use, CircuitBuilder circuit);

    record Shape(int parameters, int qubits) {}

    /**
     * What one application takes, known before it is expanded. Doubles, because definitions can grow exponentially.
     *
     * @param steps values to compute and pass on, which a definition can multiply without making any gate
     * @param depth how many definitions lie within one another
     */
    record Cost(double gates, double steps, int depth) {
        static final Cost NOTHING = new Cost(0, 0, 0);
    }

    record Standard(GateType type, Shape shape, Cost cost) implements Routine {
        @Override
        public void expand(double[] arguments, int[] qubits, Place use, CircuitBuilder circuit) {
            circuit.add(type, arguments, qubits, use);
        }
    }

    /** A line of a definition; {@code qubits} are positions among the definition's own. */
    record Call(Routine routine, List<Expression> arguments, int[] qubits) {}

    record Defined(Shape shape, Cost cost, List<Call> body) implements Routine {
        static Defined of(Shape shape, List<Call> body) {
            double gates = 0;
            double steps = 0;
            int depth = 0;
            for (Call call : body) {
                Cost inner = call.routine().cost();
                gates += inner.gates();
                steps += inner.steps()
                        + call.qubits().length
                        + call.arguments().stream().mapToInt(Expression::size).sum();
                depth = Math.max(depth, inner.depth());
            }
            return new Defined(shape, new Cost(gates, steps, depth + 1), body);
        }

        @Override
        public void expand(double[] arguments, int[] qubits, Place use, CircuitBuilder circuit) {
            for (Call call : body) {
                double[] values = new double[call.arguments().size()];
                Arrays.setAll(values, index -> call.arguments().get(index).evaluate(arguments, use));
                int[] targets = new int[call.qubits().length];
                Arrays.setAll(targets, index -> qubits[call.qubits()[index]]);
                call.routine().expand(values, targets, use, circuit);
            }
        }
    }

    record Opaque(String name, Shape shape, int line) implements Routine {
        @Override
        public Cost cost() {
            return Cost.NOTHING;
        }

        @Override
        public void expand(double[] arguments, int[] qubits, Place use, CircuitBuilder circuit) {
            // Qiskit exports its delay instruction in this form.
            if (name.equals("delay") && shape.equals(new Shape(1, 1))) {
                circuit.warn("'delay' is ignored: an idle qubit keeps its state.");
                return;
            }
            throw Refusal.invalid(
                    "opaque_gate",
                    use,
                    "Gate " + Wording.quote(name) + " is declared opaque on line " + line
                            + ", so its matrix is unknown. Define it with 'gate' instead.");
        }
    }
}
