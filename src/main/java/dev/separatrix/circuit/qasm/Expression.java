package dev.separatrix.circuit.qasm;

import dev.separatrix.circuit.Wording;
import dev.separatrix.support.Place;
import dev.separatrix.support.Refusal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.antlr.v4.runtime.Token;

/** An angle as a function of a gate's parameters. Held in postfix order, so that a long one needs no deep stack. */
final class Expression {
    private static final Set<String> PI = Set.of("pi", "π");
    private static final Map<String, DoubleUnaryOperator> FUNCTIONS = Map.of(
            "sin", StrictMath::sin,
            "cos", StrictMath::cos,
            "tan", StrictMath::tan,
            "asin", StrictMath::asin,
            "acos", StrictMath::acos,
            "atan", StrictMath::atan,
            "exp", StrictMath::exp,
            "ln", StrictMath::log,
            "sqrt", StrictMath::sqrt);

    private sealed interface Step {}

    private record Constant(double value) implements Step {}

    private record Parameter(int index) implements Step {}

    private record Unary(String name, DoubleUnaryOperator operator) implements Step {}

    private record Binary(String symbol, DoubleBinaryOperator operator) implements Step {}

    private static final Step NEGATE = new Unary("-", value -> -value);
    private static final Step ADD = new Binary("+", Double::sum);
    private static final Step SUBTRACT = new Binary("-", (left, right) -> left - right);
    private static final Step MULTIPLY = new Binary("*", (left, right) -> left * right);
    private static final Step DIVIDE = new Binary("/", (left, right) -> left / right);
    private static final Step POWER = new Binary("^", StrictMath::pow);

    private final List<Step> steps = new ArrayList<>(1);
    private final Map<String, Integer> parameters;
    private final Place place;

    /** Resolves the names in {@code tree}; {@code parameters} gives the position of each one in scope. */
    Expression(QasmParser.SumContext tree, Map<String, Integer> parameters) {
        this.parameters = parameters;
        this.place = Tokens.place(tree.getStart());
        addSum(tree);
    }

    int size() {
        return steps.size();
    }

    /** Refuses any intermediate value that is not finite; {@code use} is the statement that needs the value. */
    double evaluate(double[] arguments, Place use) {
        double[] stack = new double[steps.size()];
        int top = -1;
        for (Step step : steps) {
            if (step instanceof Constant constant) {
                stack[++top] = constant.value();
            } else if (step instanceof Parameter parameter) {
                stack[++top] = arguments[parameter.index()];
            } else if (step instanceof Unary unary) {
                double operand = stack[top];
                stack[top] = unary.operator().applyAsDouble(operand);
                if (!Double.isFinite(stack[top])) {
                    throw notFinite(unary.name() + "(" + operand + ")", use);
                }
            } else if (step instanceof Binary binary) {
                double right = stack[top--];
                double left = stack[top];
                stack[top] = binary.operator().applyAsDouble(left, right);
                if (!Double.isFinite(stack[top])) {
                    throw notFinite(left + " " + binary.symbol() + " " + right, use);
                }
            }
        }
        return stack[0];
    }

    private Refusal notFinite(String operation, Place use) {
        String context = parameters.isEmpty() ? "" : " with the values given on line " + use.line();
        return Refusal.invalid(
                "angle_not_finite",
                place,
                "The expression computes " + operation + context + ", which is not a finite real number.");
    }

    private void addSum(QasmParser.SumContext sum) {
        List<QasmParser.ProductContext> terms = sum.product();
        addProduct(terms.get(0));
        for (int term = 1; term < terms.size(); term++) {
            addProduct(terms.get(term));
            steps.add(sum.operators.get(term - 1).getType() == QasmLexer.PLUS ? ADD : SUBTRACT);
        }
    }

    private void addProduct(QasmParser.ProductContext product) {
        List<QasmParser.FactorContext> factors = product.factor();
        addFactor(factors.get(0));
        for (int factor = 1; factor < factors.size(); factor++) {
            addFactor(factors.get(factor));
            steps.add(product.operators.get(factor - 1).getType() == QasmLexer.TIMES ? MULTIPLY : DIVIDE);
        }
    }

    private void addFactor(QasmParser.FactorContext factor) {
        if (factor.sign != null) {
            addFactor(factor.factor());
            if (factor.sign.getType() == QasmLexer.MINUS) {
                steps.add(NEGATE);
            }
            return;
        }
        addAtom(factor.atom());
        if (factor.power != null) {
            addFactor(factor.factor());
            steps.add(POWER);
        }
    }

    private void addAtom(QasmParser.AtomContext atom) {
        if (atom.number != null) {
            steps.add(number(atom.number));
        } else if (atom.sum() == null) {
            steps.add(variable(atom.getStart()));
        } else {
            addSum(atom.sum());
            if (atom.Identifier() != null) {
                steps.add(function(atom.getStart()));
            }
        }
    }

    private static Step number(Token token) {
        double value = Double.parseDouble(token.getText());
        if (Double.isInfinite(value)) {
            throw Tokens.invalid(
                    "angle_not_finite",
                    token,
                    "The number " + Tokens.quote(token) + " is too large; an angle must be finite.");
        }
        return new Constant(value);
    }

    private Step variable(Token token) {
        Integer index = parameters.get(token.getText());
        if (index != null) {
            return new Parameter(index);
        }
        if (PI.contains(token.getText())) {
            return new Constant(Math.PI);
        }
        Set<String> known = new HashSet<>(parameters.keySet());
        known.add("pi");
        throw Tokens.invalid(
                "unknown_name",
                token,
                Tokens.quote(token)
                        + " has no value here; an expression may use pi and the parameters of the gate being defined."
                        + Wording.suggestion(token.getText(), known));
    }

    private static Step function(Token token) {
        DoubleUnaryOperator function = FUNCTIONS.get(token.getText());
        if (function == null) {
            throw Tokens.invalid(
                    "unknown_name",
                    token,
                    "There is no function " + Tokens.quote(token) + "; the functions are "
                            + String.join(
                                    ", ", FUNCTIONS.keySet().stream().sorted().toList()) + ".");
        }
        return new Unary(token.getText(), function);
    }
}
