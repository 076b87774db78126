package dev.separatrix.circuit.qasm;

import dev.separatrix.circuit.Wording;
import dev.separatrix.circuit.qasm.QasmParser.IndexContext;
import dev.separatrix.circuit.qasm.QasmParser.OperandContext;
import dev.separatrix.support.Place;
import dev.separatrix.support.Refusal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Declares registers and aliases, and turns operands into numbers of qubits and bits. */
final class Registers {
    private final Program program;
    private boolean declaresQubits;
    private boolean usesPhysicalQubits;

    Registers(Program program) {
        this.program = program;
    }

    /** Without a size it is a single qubit or bit. */
    void declare(Token name, QasmParser.@Nullable SizeContext size, boolean quantum) {
        long count = size == null ? 1 : program.evaluator().size(size);
        Place place = Tokens.place(size == null ? name : size.expression().getStart());
        declaresQubits |= quantum;
        requireOneKindOfQubit(name);
        int first = quantum
                ? program.circuit().declareQubits(count, place)
                : program.circuit().declareClbits(count, place);
        Span span = size == null ? Span.single(first) : Span.consecutive(first, (int) count);
        program.scope().declare(name, new Scope.Register(quantum, span));
    }

    void alias(QasmParser.AliasContext alias) {
        List<OperandContext> operands = new ArrayList<>();
        alias.aliasPart()
                .forEach(part ->
                        operands.addAll(part.operand() == null ? list(part.operands()) : List.of(part.operand())));
        boolean quantum = !(program.scope().find(operands.get(0).getStart().getText()) instanceof Scope.Register first)
                || first.quantum();
        List<Span> parts = operands.stream()
                .map(operand -> quantum ? qubits(operand) : clbits(operand))
                .toList();
        Span span = parts.get(0);
        if (parts.size() > 1 || alias.aliasPart(0).operand() == null) {
            charge(parts.stream().mapToLong(Span::size).sum(), alias.getStart());
            int[] joined = parts.stream()
                    .flatMapToInt(part -> IntStream.range(0, part.size()).map(part::at))
                    .toArray();
            span = new Span(0, joined.length, true, joined);
        }
        program.scope().declare(alias.Identifier().getSymbol(), new Scope.Register(quantum, span));
    }

    static List<OperandContext> list(QasmParser.@Nullable OperandsContext operands) {
        return operands == null ? List.of() : operands.operand();
    }

    Span qubits(OperandContext operand) {
        Token name = operand.getStart();
        return name.getType() == QasmLexer.PhysicalQubit
                ? physical(name)
                : select(find(name, true), name, operand.index(), "qubit");
    }

    Span clbits(OperandContext operand) {
        return clbits(operand.getStart(), operand.index());
    }

    Span clbits(Token name, List<IndexContext> indices) {
        return select(find(name, false), name, indices, "bit");
    }

    Span select(Span register, Token name, List<IndexContext> indices, String noun) {
        Span span = register;
        for (IndexContext index : indices) {
            span = select(span, name, index, noun);
        }
        return span;
    }

    private Span select(Span span, Token name, IndexContext index, String noun) {
        QasmParser.RangeContext range = index.range();
        if (range == null) {
            List<QasmParser.ExpressionContext> listed = index.expressions().expression();
            return listing(listed.size(), name, turn -> span.at(position(span, name, listed.get(turn), noun)));
        }
        if (range.colon == null) {
            if (range.first == null) {
                throw Refusal.unreadable(
                        "syntax_error", Tokens.place(index.getStop()), "Expected an index, but found ']'.");
            }
            return Span.single(span.at(position(span, name, range.first, noun)));
        }
        long step = Range.step(range, program.evaluator());
        var end = Range.end(range);
        int top = span.size() - 1;
        int first = range.first == null ? (step > 0 ? 0 : top) : position(span, name, range.first, noun);
        int last = end == null ? (step > 0 ? top : 0) : position(span, name, end, noun);
        Range slice = Range.inclusive(first, step, last, index.getStart());
        return listing((int) slice.count(), name, turn -> span.at((int) slice.at(turn)));
    }

    private int position(Span span, Token name, QasmParser.ExpressionContext index, String noun) {
        long given = program.evaluator().integer(index);
        long position = given < 0 && program.version3() ? given + span.size() : given;
        if (position < 0 || position >= span.size()) {
            throw Tokens.invalid(
                    "index_out_of_range",
                    name,
                    Wording.quote(name.getText() + "[" + given + "]") + " is out of range: the register has "
                            + Wording.count(span.size(), noun) + ", numbered from 0.");
        }
        return (int) position;
    }

    private Span listing(int size, Token at, IntUnaryOperator element) {
        charge(size, at);
        return Span.listing(size, element);
    }

    private void charge(long elements, Token at) {
        program.expansion().charge((double) Expansion.HEAVY_STEP * elements, Tokens.place(at));
    }

    private Span physical(Token name) {
        usesPhysicalQubits = true;
        requireOneKindOfQubit(name);
        if (name.getText().length() > Numbers.MAX_DIGITS) {
            throw Numbers.tooLarge(name);
        }
        long qubit =
                Numbers.integer(new Value.Whole(new BigInteger(name.getText().substring(1)), 0), name);
        program.circuit()
                .declareQubits(Math.max(0, qubit + 1 - program.circuit().qubits()), Tokens.place(name));
        return Span.single((int) qubit);
    }

    private void requireOneKindOfQubit(Token name) {
        if (declaresQubits && usesPhysicalQubits) {
            throw Tokens.invalid(
                    "wrong_register_kind",
                    name,
                    "With " + Tokens.quote(name) + " the program has both declared qubits and physical ones such as $0,"
                            + " so their numbers are unclear; use one kind.");
        }
    }

    private Span find(Token name, boolean quantum) {
        Scope.Symbol symbol = program.scope().find(name.getText());
        String keyword = program.version3() ? (quantum ? "qubit" : "bit") : (quantum ? "qreg" : "creg");
        if (symbol == null) {
            throw Tokens.invalid(
                    "unknown_register",
                    name,
                    "Register " + Tokens.quote(name) + " is not declared; declare it with '" + keyword
                            + "' before it is used."
                            + Wording.suggestion(name.getText(), program.scope().names()));
        }
        if (symbol instanceof Scope.Register register && register.quantum() == quantum) {
            return register.span();
        }
        throw Tokens.invalid(
                "wrong_register_kind",
                name,
                Tokens.quote(name) + " is not declared with '" + keyword + "', but "
                        + (quantum ? "qubits" : "classical bits") + " are needed here.");
    }
}
