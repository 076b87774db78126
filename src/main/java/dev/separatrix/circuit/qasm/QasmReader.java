package dev.separatrix.circuit.qasm;

import dev.separatrix.circuit.Circuit;
import dev.separatrix.circuit.CircuitBuilder;
import dev.separatrix.circuit.CircuitLimits;
import dev.separatrix.circuit.Wording;
import dev.separatrix.circuit.qasm.Registers.Span;
import dev.separatrix.support.Place;
import dev.separatrix.support.Refusal;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;

/**
 * Reads OpenQASM 2. Each statement's size is counted first, and its expansion waits until the end if it would outrun the
 * text read so far. So a small text that describes a huge circuit is refused at the cost of parsing it.
 */
public final class QasmReader {
    /** The nesting that a thread's default stack holds safely, whatever the configured limit. */
    private static final int STACK_NESTING = 400;

    private static final int STEPS_PER_GATE = 20;
    private static final double[] NO_ARGUMENTS = {};

    /** Words that open a statement in OpenQASM 3 only. They remain free as names. */
    private static final Set<String> VERSION_3_WORDS = Set.of(
            "qubit",
            "bit",
            "input",
            "output",
            "const",
            "int",
            "uint",
            "float",
            "angle",
            "bool",
            "complex",
            "array",
            "duration",
            "stretch",
            "let",
            "for",
            "while",
            "switch",
            "def",
            "extern",
            "box",
            "cal",
            "defcal",
            "defcalgrammar",
            "ctrl",
            "negctrl",
            "inv",
            "pow",
            "gphase");

    private final StatementParser parser;
    private final CircuitBuilder circuit;
    private final GateScope scope;
    private final Registers registers;
    private final int maxNesting;
    private final long maxSteps;
    private final Queue<Runnable> expansions = new ArrayDeque<>();
    private double steps;

    private QasmReader(String source, CircuitLimits limits) {
        maxNesting = Math.min(limits.nesting(), STACK_NESTING);
        maxSteps = (long) STEPS_PER_GATE * limits.gates();
        parser = new StatementParser(source, maxNesting);
        circuit = new CircuitBuilder(limits);
        scope = new GateScope(circuit);
        registers = new Registers(circuit);
    }

    public static Circuit read(String source, CircuitLimits limits) {
        return new QasmReader(source, limits).program();
    }

    private Circuit program() {
        if (parser.getCurrentToken().getType() == QasmLexer.OPENQASM) {
            requireVersion2(parser.version().number);
        } else {
            circuit.warn("The program has no header; OPENQASM 2.0 is assumed.");
        }
        while (!parser.atEnd()) {
            refuseUnsupported(parser.getCurrentToken());
            ParserRuleContext statement = parser.statement().getRuleContext(ParserRuleContext.class, 0);
            if (statement != null) {
                accept(statement);
            }
            if (steps <= parser.getCurrentToken().getStartIndex()) {
                expand();
            }
        }
        expand();
        return circuit.build();
    }

    private void expand() {
        while (!expansions.isEmpty()) {
            expansions.remove().run();
        }
    }

    private static void requireVersion2(Token number) {
        double version = Double.parseDouble(number.getText());
        if (version >= 3 && version < 4) {
            throw version3(number, "The header declares version " + Tokens.quote(number));
        }
        if (version < 2 || version >= 3) {
            throw Tokens.invalid(
                    "unsupported_version",
                    number,
                    "There is no OpenQASM " + Tokens.quote(number) + " to read; the version must be 2.0.");
        }
    }

    private static Refusal version3(Token token, String evidence) {
        return Tokens.invalid(
                "unsupported_version",
                token,
                evidence
                        + ", and OpenQASM 3 is not supported yet. Export the circuit as OpenQASM 2 (in Qiskit: qasm2.dumps).");
    }

    private void refuseUnsupported(Token first) {
        if (first.getType() == QasmLexer.RESET || first.getType() == QasmLexer.IF) {
            throw Tokens.invalid(
                    "unsupported_operation",
                    first,
                    Tokens.quote(first)
                            + " is not supported yet; a circuit may hold only gates and final measurements.");
        }
        if (VERSION_3_WORDS.contains(first.getText()) && !scope.isOwn(first.getText())) {
            throw version3(first, Tokens.quote(first) + " belongs to OpenQASM 3");
        }
    }

    private void accept(ParserRuleContext statement) {
        if (statement instanceof QasmParser.CallContext call) {
            call(call);
        } else if (statement instanceof QasmParser.MeasureContext measure) {
            measure(measure);
        } else if (statement instanceof QasmParser.BarrierContext barrier) {
            barrier.operand().forEach(registers::qubits);
        } else if (statement instanceof QasmParser.RegisterContext register) {
            registers.declare(register);
        } else if (statement instanceof QasmParser.GateHeaderContext header) {
            new DefinitionReader(header.signature(), scope).define(parser, maxNesting);
        } else if (statement instanceof QasmParser.OpaqueContext opaque) {
            new DefinitionReader(opaque.signature(), scope).declareOpaque();
        } else if (statement instanceof QasmParser.IncludeContext include) {
            scope.include(include.Text().getSymbol());
        } else {
            throw Tokens.invalid(
                    "misplaced_statement",
                    statement.getStart(),
                    Tokens.quote(statement.getStart()) + " may stand only once, at the start of the program.");
        }
    }

    private void call(QasmParser.CallContext call) {
        Place place = Tokens.place(call.getStart());
        List<QasmParser.SumContext> sums = call.sum();
        List<QasmParser.OperandContext> operands = call.operand();
        Routine routine = scope.resolve(call.getStart(), sums.size(), operands.size());
        double[] arguments = sums.isEmpty() ? NO_ARGUMENTS : new double[sums.size()];
        Arrays.setAll(arguments, index -> new Expression(sums.get(index), Map.of()).evaluate(NO_ARGUMENTS, place));
        List<Span> spans = registers.gateOperands(call.getStart(), operands);
        int turns = Registers.turns(spans);
        if (turns == 0) {
            return;
        }
        circuit.reserve(turns * routine.cost().gates(), place);
        reserveSteps(turns * (routine.cost().steps() + spans.size()), call.getStart());
        expansions.add(() -> {
            for (int turn = 0; turn < turns; turn++) {
                routine.expand(arguments, qubitsAt(spans, turn), place, circuit);
            }
        });
    }

    private static int[] qubitsAt(List<Span> spans, int turn) {
        int[] qubits = new int[spans.size()];
        Arrays.setAll(qubits, index -> spans.get(index).at(turn));
        return qubits;
    }

    private void reserveSteps(double count, Token name) {
        steps += count;
        if (steps > maxSteps) {
            throw Tokens.invalid(
                    "too_many_gates",
                    name,
                    "With " + Tokens.quote(name) + ", expanding the program takes more than "
                            + Wording.count(maxSteps, "step") + ", which is the limit.");
        }
    }

    private void measure(QasmParser.MeasureContext measure) {
        Place place = Tokens.place(measure.getStart());
        Span qubits = registers.qubits(measure.operand(0));
        Span clbits = registers.clbits(measure.operand(1));
        if (qubits.size() != clbits.size()) {
            throw Refusal.invalid(
                    "register_size_mismatch",
                    place,
                    "This measures " + Wording.count(qubits.size(), "qubit") + " into "
                            + Wording.count(clbits.size(), "bit") + "; the numbers must be equal.");
        }
        reserveSteps(qubits.size(), measure.getStart());
        expansions.add(() -> {
            for (int turn = 0; turn < qubits.size(); turn++) {
                circuit.measure(qubits.at(turn), clbits.at(turn), place);
            }
        });
    }
}
