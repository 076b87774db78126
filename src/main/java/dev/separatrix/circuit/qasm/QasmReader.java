package dev.separatrix.circuit.qasm;

import dev.separatrix.circuit.Circuit;
import dev.separatrix.circuit.CircuitLimits;
import dev.separatrix.circuit.Condition;
import java.util.Map;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;

/** Reads OpenQASM 2 and 3, one statement at a time. */
public final class QasmReader {
    private final Program program;
    private final StatementParser parser;
    private final Operations operations;
    private final Variables variables;
    private final ControlFlow flow;
    private final Pragmas pragmas;

    private QasmReader(String source, CircuitLimits limits, Map<String, Double> parameters) {
        program = new Program(Dialect.isVersion3(source), limits);
        parser = new StatementParser(program.lexer(source), program.maxNesting());
        operations = new Operations(program);
        variables = new Variables(program, operations, parameters);
        flow = new ControlFlow(program, this::accept);
        pragmas = new Pragmas(program, operations);
    }

    public static Circuit read(String source, CircuitLimits limits) {
        return read(source, limits, Map.of());
    }

    /** {@code parameters} holds a value for each of the program's inputs, and nothing else. */
    public static Circuit read(String source, CircuitLimits limits, Map<String, Double> parameters) {
        return new QasmReader(source, limits, parameters).readAll();
    }

    private Circuit readAll() {
        if (parser.getCurrentToken().getType() == QasmLexer.OPENQASM) {
            requireKnownVersion(parser.version().number);
        } else {
            program.circuit()
                    .warn("The program has no header; OPENQASM " + (program.version3() ? 3 : 2) + ".0 is assumed.");
        }
        while (!parser.atEnd()) {
            requireOwnVersion(parser.getCurrentToken());
            accept(parser.statement(), Condition.ALWAYS);
            program.expansion().keepPace(parser.getCurrentToken().getStartIndex());
        }
        variables.requireAllParametersUsed();
        program.expansion().catchUp();
        return program.circuit().build();
    }

    private static void requireKnownVersion(Token number) {
        if (!number.getText().matches("[23](\\.\\d*)?")) {
            throw Tokens.invalid(
                    "unsupported_version",
                    number,
                    "There is no OpenQASM " + Tokens.quote(number) + " to read; the version must be 2 or 3.");
        }
    }

    private void requireOwnVersion(Token first) {
        if (Dialect.isKeywordInDisguise(first)
                && !program.gates().isOwn(first.getText())
                && program.scope().find(first.getText()) == null) {
            throw Tokens.invalid(
                    "unsupported_version",
                    first,
                    Tokens.quote(first) + " belongs to OpenQASM 3, but the program is read as version 2."
                            + " Start it with: OPENQASM 3.0;");
        }
    }

    private void accept(QasmParser.StatementContext wrapper, Condition condition) {
        if (!(wrapper.getChild(0) instanceof ParserRuleContext statement)) {
            return;
        }
        if (statement instanceof QasmParser.CallContext call) {
            if (call.assignment() == null) {
                operations.gate(call, condition);
            } else {
                variables.assign(call, condition);
            }
        } else if (statement instanceof QasmParser.MeasureContext measure) {
            Span clbits =
                    measure.operand(1) == null ? null : program.registers().clbits(measure.operand(1));
            operations.measure(measure.getStart(), measure.operand(0), clbits, condition);
        } else if (statement instanceof QasmParser.ResetContext reset) {
            operations.reset(reset, condition);
        } else if (statement instanceof QasmParser.BarrierContext barrier) {
            Registers.list(barrier.operands()).forEach(program.registers()::qubits);
        } else if (statement instanceof QasmParser.TimingContext delay) {
            Registers.list(delay.operands()).forEach(program.registers()::qubits);
            program.ignoreTiming();
        } else if (statement instanceof QasmParser.PragmaContext) {
            pragmas.read(statement.getStart(), condition);
        } else {
            compound(statement, condition);
        }
    }

    private void compound(ParserRuleContext statement, Condition condition) {
        if (statement instanceof QasmParser.BranchContext branch) {
            flow.branch(branch, condition);
        } else if (statement instanceof QasmParser.ChoiceContext choice) {
            flow.choice(choice, condition);
        } else if (statement instanceof QasmParser.LoopContext loop) {
            flow.loop(loop, condition);
        } else if (statement instanceof QasmParser.BlockContext block) {
            flow.block(block.statement(), condition);
        } else if (statement instanceof QasmParser.BoxContext box) {
            if (box.span() != null) {
                program.ignoreTiming();
            }
            flow.block(box.block().statement(), condition);
        } else if (statement instanceof QasmParser.DeclarationContext declaration) {
            variables.declare(declaration, condition);
        } else if (statement instanceof QasmParser.AliasContext alias) {
            program.registers().alias(alias);
        } else {
            global(statement);
        }
    }

    private void global(ParserRuleContext statement) {
        program.scope().requireGlobal(statement.getStart());
        if (statement instanceof QasmParser.RegisterContext register) {
            program.registers()
                    .declare(
                            register.Identifier().getSymbol(),
                            register.size(),
                            register.kind.getType() != QasmLexer.CREG);
        } else if (statement instanceof QasmParser.GateHeaderContext header) {
            new DefinitionReader(header.signature(), program).define(parser);
        } else if (statement instanceof QasmParser.OpaqueContext opaque) {
            new DefinitionReader(opaque.signature(), program).declareOpaque();
        } else if (statement instanceof QasmParser.IncludeContext include) {
            program.gates().include(include.Text().getSymbol());
        } else {
            throw Tokens.invalid(
                    "misplaced_statement",
                    statement.getStart(),
                    Tokens.quote(statement.getStart()) + " may stand only once, at the start of the program.");
        }
    }
}
