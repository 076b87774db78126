package dev.separatrix.circuit.qasm;

import dev.separatrix.circuit.qasm.Value.Real;
import dev.separatrix.circuit.qasm.Value.Whole;
import dev.separatrix.circuit.qasm.Value.Word;
import java.math.BigInteger;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.antlr.v4.runtime.Token;

/** The operators and functions of expressions. Version 2 computes with reals only; version 3 keeps integers whole. */
final class Arithmetic {
    private static final int MAX_BITS = 128;
    private static final Map<String, DoubleBinaryOperator> REAL_OPERATORS = Map.of(
            "+", Double::sum,
            "-", (left, right) -> left - right,
            "*", (left, right) -> left * right,
            "/", (left, right) -> left / right,
            "%", (left, right) -> left % right,
            "**", StrictMath::pow);
    private static final Map<String, DoubleUnaryOperator> FUNCTIONS = Map.ofEntries(
            Map.entry("sin", StrictMath::sin),
            Map.entry("cos", StrictMath::cos),
            Map.entry("tan", StrictMath::tan),
            Map.entry("asin", StrictMath::asin),
            Map.entry("acos", StrictMath::acos),
            Map.entry("atan", StrictMath::atan),
            Map.entry("arcsin", StrictMath::asin),
            Map.entry("arccos", StrictMath::acos),
            Map.entry("arctan", StrictMath::atan),
            Map.entry("exp", StrictMath::exp),
            Map.entry("ln", StrictMath::log),
            Map.entry("log", StrictMath::log),
            Map.entry("sqrt", StrictMath::sqrt),
            Map.entry("abs", Math::abs),
            Map.entry("floor", Math::floor),
            Map.entry("ceiling", Math::ceil));

    private final boolean version3;
    private final Expansion expansion;
    private final Words words;

    Arithmetic(boolean version3, Expansion expansion, Words words) {
        this.version3 = version3;
        this.expansion = expansion;
        this.words = words;
    }

    Value function(Token name, Value argument) {
        DoubleUnaryOperator function = FUNCTIONS.get(name.getText());
        if (function == null) {
            throw Tokens.invalid(
                    "unknown_name",
                    name,
                    "There is no function " + Tokens.quote(name) + "; the functions are "
                            + String.join(", ", new TreeSet<>(FUNCTIONS.keySet())) + ".");
        }
        return real(name, function, argument);
    }

    Value unary(Token sign, Value operand) {
        return switch (sign.getText()) {
            case "+" -> operand;
            case "-" ->
                Numbers.known(operand, sign) instanceof Whole whole
                        ? new Whole(whole.value().negate(), 0)
                        : real(sign, value -> -value, operand);
            case "!" ->
                operand instanceof Word
                        ? Word.of(words.truth(operand, sign).not())
                        : Whole.truth(Numbers.real(operand, sign) == 0);
            default -> operand instanceof Word word ? words.complement(word, sign) : complement(operand, sign);
        };
    }

    /** {@code start} is the first token of the whole expression. */
    Value binary(String symbol, Value left, Value right, Token start) {
        DoubleBinaryOperator operator = REAL_OPERATORS.get(symbol);
        if (operator == null) {
            return left instanceof Word || right instanceof Word
                    ? words.binary(symbol, left, right, start)
                    : logical(symbol, left, right, start);
        }
        if (left instanceof Formula || right instanceof Formula) {
            return Numbers.formula(left, start).then(symbol, operator, Numbers.formula(right, start));
        }
        double a = Numbers.real(left, start);
        double b = Numbers.real(right, start);
        double result = operator.applyAsDouble(a, b);
        if (!Double.isFinite(result)) {
            throw Formula.notFinite(a + " " + symbol + " " + b, Tokens.place(start));
        }
        if (!version3 || left instanceof Real || right instanceof Real || (symbol.equals("**") && b < 0)) {
            return new Real(result);
        }
        return new Whole(whole(symbol, bounded(left, start), bounded(right, start), start), 0);
    }

    private BigInteger whole(String symbol, BigInteger left, BigInteger right, Token at) {
        return switch (symbol) {
            case "+" -> left.add(right);
            case "-" -> left.subtract(right);
            case "*" -> left.multiply(right);
            case "%" -> left.remainder(right);
            case "/" -> quotient(left, right, at);
            default -> left.pow(count(right, at));
        };
    }

    private BigInteger quotient(BigInteger left, BigInteger right, Token at) {
        if (left.remainder(right).signum() != 0) {
            expansion
                    .circuit()
                    .warn("Line " + at.getLine() + " divides two integers, which in OpenQASM 3 drops the remainder."
                            + " For a fraction, write 1.0/2 rather than 1/2.");
        }
        return left.divide(right);
    }

    private static Value logical(String symbol, Value left, Value right, Token at) {
        return switch (symbol) {
            case "&&" -> Whole.truth(Numbers.real(left, at) != 0 && Numbers.real(right, at) != 0);
            case "||" -> Whole.truth(Numbers.real(left, at) != 0 || Numbers.real(right, at) != 0);
            case "==" -> Whole.truth(compare(left, right, at) == 0);
            case "!=" -> Whole.truth(compare(left, right, at) != 0);
            case "<" -> Whole.truth(compare(left, right, at) < 0);
            case "<=" -> Whole.truth(compare(left, right, at) <= 0);
            case ">" -> Whole.truth(compare(left, right, at) > 0);
            case ">=" -> Whole.truth(compare(left, right, at) >= 0);
            default -> bitwise(symbol, Numbers.whole(left, at), Numbers.whole(right, at), at);
        };
    }

    private static Whole bitwise(String symbol, Whole left, Whole right, Token at) {
        int widest = Math.max(left.width(), right.width());
        BigInteger both = left.value().or(right.value());
        int width = both.signum() >= 0 && both.bitLength() <= widest ? widest : 0;
        return switch (symbol) {
            case "&" -> new Whole(left.value().and(right.value()), width);
            case "|" -> new Whole(left.value().or(right.value()), width);
            case "^" -> new Whole(left.value().xor(right.value()), width);
            case "<<" -> Whole.wrapped(bounded(left, at).shiftLeft(count(right.value(), at)), left.width());
            default -> new Whole(left.value().shiftRight(count(right.value(), at)), left.width());
        };
    }

    private static int compare(Value left, Value right, Token at) {
        return left instanceof Whole a && right instanceof Whole b
                ? a.value().compareTo(b.value())
                : (int) Math.signum(Numbers.real(left, at) - Numbers.real(right, at));
    }

    private static Whole complement(Value operand, Token at) {
        Whole whole = Numbers.whole(operand, at);
        return Whole.wrapped(whole.value().not(), whole.width());
    }

    private static Value real(Token name, DoubleUnaryOperator function, Value argument) {
        if (argument instanceof Formula formula) {
            return formula.then(name.getText(), function);
        }
        double operand = Numbers.real(argument, name);
        double result = function.applyAsDouble(operand);
        if (!Double.isFinite(result)) {
            throw Formula.notFinite(name.getText() + "(" + operand + ")", Tokens.place(name));
        }
        return new Real(result);
    }

    private static BigInteger bounded(Value value, Token at) {
        BigInteger number = Numbers.whole(value, at).value();
        if (number.bitLength() > MAX_BITS) {
            throw Numbers.tooLarge(at);
        }
        return number;
    }

    /** An exponent or the distance of a shift. */
    static int count(BigInteger number, Token at) {
        if (number.signum() < 0 || number.compareTo(BigInteger.valueOf(Numbers.MAX_DIGITS)) > 0) {
            throw Tokens.invalid(
                    "out_of_range",
                    at,
                    "An integer is shifted or raised by " + number.doubleValue() + "; that must lie between 0 and "
                            + Numbers.MAX_DIGITS + ".");
        }
        return number.intValue();
    }
}
