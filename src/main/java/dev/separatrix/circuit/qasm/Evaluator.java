package dev.separatrix.circuit.qasm;

import dev.separatrix.circuit.Wording;
import dev.separatrix.circuit.qasm.QasmParser.AtomContext;
import dev.separatrix.circuit.qasm.QasmParser.ExpressionContext;
import dev.separatrix.circuit.qasm.QasmParser.FactorContext;
import dev.separatrix.circuit.qasm.Value.Real;
import dev.separatrix.circuit.qasm.Value.Whole;
import dev.separatrix.circuit.qasm.Value.Word;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Gives expressions their values, by the names in scope. Within a gate's definition, its parameters stay symbolic. */
final class Evaluator {
    private static final Map<String, Value> CONSTANTS = Map.of(
            "pi", new Real(Math.PI),
            "π", new Real(Math.PI),
            "tau", new Real(2 * Math.PI),
            "τ", new Real(2 * Math.PI),
            "euler", new Real(Math.E),
            "ℇ", new Real(Math.E),
            "true", Whole.truth(true),
            "false", Whole.truth(false));

    private final Program program;
    private final Map<String, Integer> parameters;

    /** {@code parameters} gives the position of each parameter of the gate being defined. */
    Evaluator(Program program, Map<String, Integer> parameters) {
        this.program = program;
        this.parameters = parameters;
    }

    double real(ExpressionContext expression) {
        return Numbers.real(value(expression), expression.getStart());
    }

    long integer(ExpressionContext expression) {
        return Numbers.integer(value(expression), expression.getStart());
    }

    Formula formula(ExpressionContext expression) {
        return Numbers.formula(value(expression), expression.getStart());
    }

    /** The number in a declaration's brackets. */
    long size(QasmParser.SizeContext size) {
        long count = integer(size.expression());
        if (count < 0) {
            throw Tokens.invalid(
                    "out_of_range", size.expression().getStart(), "The size is " + count + "; it cannot be negative.");
        }
        return count;
    }

    Type type(QasmParser.TypeContext type) {
        long width = type.size() == null ? 0 : size(type.size());
        if (width > Numbers.MAX_DIGITS) {
            throw Numbers.tooLarge(type.size().expression().getStart());
        }
        return new Type(type.kind.getType(), (int) width);
    }

    Value value(ExpressionContext expression) {
        if (expression.operators.isEmpty()) {
            return factor((FactorContext) expression.getChild(0));
        }
        List<FactorContext> factors = expression.factor();
        Deque<Value> values = new ArrayDeque<>();
        Deque<String> operators = new ArrayDeque<>();
        for (int index = 0; index < factors.size(); index++) {
            values.push(factor(factors.get(index)));
            String next =
                    index + 1 < factors.size() ? expression.operators.get(index).getText() : "";
            while (!operators.isEmpty() && precedence(operators.element()) >= precedence(next)) {
                Value right = values.pop();
                values.push(program.arithmetic().binary(operators.pop(), values.pop(), right, expression.getStart()));
            }
            operators.push(next);
        }
        return values.pop();
    }

    private static int precedence(String operator) {
        return switch (operator) {
            case "*", "/", "%" -> 10;
            case "+", "-" -> 9;
            case "<<", ">>" -> 8;
            case "<", "<=", ">", ">=" -> 7;
            case "==", "!=" -> 6;
            case "&" -> 5;
            case "^" -> 4;
            case "|" -> 3;
            case "&&" -> 2;
            case "||" -> 1;
            default -> 0;
        };
    }

    private Value factor(FactorContext factor) {
        if (factor.sign != null) {
            return program.arithmetic().unary(factor.sign, factor(factor.factor()));
        }
        Value base = atom(factor.atom());
        return factor.power == null
                ? base
                : program.arithmetic().binary("**", base, factor(factor.factor()), factor.getStart());
    }

    private Value atom(AtomContext atom) {
        if (atom.literal != null) {
            return Numbers.literal(atom.literal);
        }
        if (atom.expression() == null) {
            return named(atom.name, atom.index());
        }
        Value inner = value(atom.expression());
        if (atom.name != null) {
            return program.arithmetic().function(atom.name, inner);
        }
        return atom.type() == null ? inner : type(atom.type()).cast(inner, program.words(), atom.getStart());
    }

    Value named(Token name, List<QasmParser.IndexContext> indices) {
        Integer parameter = parameters.get(name.getText());
        Scope.Symbol symbol = program.scope().find(name.getText());
        if (parameter == null && symbol instanceof Scope.Register) {
            Span bits = program.registers().clbits(name, indices);
            program.expansion().measureSoFar();
            return program.words()
                    .build(bits.size(), false, name, bit -> program.circuit().read(bits.at(bit), Tokens.place(name)));
        }
        Value value = parameter == null ? stored(name, symbol) : Formula.parameter(parameter, Tokens.place(name));
        return indices.isEmpty() ? value : bitsOf(value, symbol, name, indices);
    }

    private Value bitsOf(
            Value value, Scope.@Nullable Symbol symbol, Token name, List<QasmParser.IndexContext> indices) {
        Word word = program.words().of(value, name);
        int width = symbol instanceof Scope.Variable variable && variable.type().width() > 0
                ? variable.type().width()
                : Math.max(word.width(), Long.SIZE);
        Span bits = program.registers().select(Span.consecutive(0, width), name, indices, "bit");
        Word chosen = program.words().build(bits.size(), false, name, bit -> word.bit(bits.at(bit)));
        return value instanceof Word ? chosen : Numbers.known(chosen, name);
    }

    private Value stored(Token name, Scope.@Nullable Symbol symbol) {
        Value value = symbol instanceof Scope.Variable variable ? variable.value() : CONSTANTS.get(name.getText());
        if (value != null) {
            return value;
        }
        Set<String> known = program.scope().names();
        known.addAll(parameters.keySet());
        known.add("pi");
        throw Tokens.invalid(
                "unknown_name",
                name,
                Tokens.quote(name) + " has no value here; an expression may use pi, a gate's parameters, and constants,"
                        + " inputs and variables that have been given one."
                        + (symbol == null ? Wording.suggestion(name.getText(), known) : ""));
    }
}
