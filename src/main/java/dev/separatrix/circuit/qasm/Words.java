package dev.separatrix.circuit.qasm;

import dev.separatrix.circuit.Condition;
import dev.separatrix.circuit.Logic;
import dev.separatrix.circuit.qasm.Value.Real;
import dev.separatrix.circuit.qasm.Value.Whole;
import dev.separatrix.circuit.qasm.Value.Word;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.antlr.v4.runtime.Token;

/** Computes with measured bits, one bit at a time. */
final class Words {
    private final Expansion expansion;
    private final Logic logic;

    Words(Expansion expansion) {
        this.expansion = expansion;
        this.logic = expansion.circuit().logic();
    }

    Word build(int width, boolean signed, Token at, IntFunction<Condition> bit) {
        expansion.charge((double) Expansion.HEAVY_STEP * width, Tokens.place(at));
        return new Word(IntStream.range(0, width).mapToObj(bit).toList(), signed);
    }

    Word of(Value value, Token at) {
        if (value instanceof Word word) {
            return word;
        }
        Whole whole = Numbers.whole(value, at);
        boolean signed = whole.width() == 0;
        int width = signed ? whole.value().bitLength() + 1 : whole.width();
        return build(width, signed, at, index -> Condition.of(whole.value().testBit(index)));
    }

    /** That the value is not zero. */
    Condition truth(Value value, Token at) {
        if (value instanceof Real real) {
            return Condition.of(real.value() != 0);
        }
        return equal(of(value, at), new Word(List.of(), false), at).not();
    }

    Word complement(Word word, Token at) {
        return build(word.width(), word.signed(), at, index -> word.bit(index).not());
    }

    Word select(Condition test, Value ifTrue, Value ifFalse, Token at) {
        return bitwise(of(ifTrue, at), of(ifFalse, at), at, (first, second) -> logic.select(test, first, second));
    }

    /** A number that an unsigned operand could hold is unsigned too, as Qiskit means its bare literals. */
    private static Word fitted(Word word, Word other) {
        boolean fits = word.signed()
                && !other.signed()
                && word.width() <= other.width() + 1
                && word.bit(word.width()).equals(Condition.NEVER);
        return fits ? new Word(word.bits().subList(0, word.width() - 1), false) : word;
    }

    Word binary(String symbol, Value first, Value second, Token at) {
        Word left = of(first, at);
        Word right = of(second, at);
        if (symbol.equals("==")
                && left.signed()
                && second instanceof Whole whole
                && whole.value().bitLength() >= left.width()) {
            expansion
                    .circuit()
                    .warn("Line " + at.getLine() + " compares a signed integer with " + whole.value()
                            + ", which it never equals; cast bits with uint rather than int.");
        }
        return switch (symbol) {
            case "&&" -> Word.of(logic.and(truth(left, at), truth(right, at)));
            case "||" -> Word.of(logic.or(truth(left, at), truth(right, at)));
            case "==" -> Word.of(equal(left, right, at));
            case "!=" -> Word.of(equal(left, right, at).not());
            case "<" -> Word.of(less(left, right, at));
            case ">" -> Word.of(less(right, left, at));
            case "<=" -> Word.of(less(right, left, at).not());
            case ">=" -> Word.of(less(left, right, at).not());
            case "&" -> bitwise(fitted(left, right), fitted(right, left), at, logic::and);
            case "|" -> bitwise(fitted(left, right), fitted(right, left), at, logic::or);
            case "^" -> bitwise(fitted(left, right), fitted(right, left), at, logic::xor);
            default -> {
                int distance = Arithmetic.count(Numbers.whole(second, at).value(), at);
                yield shifted(left, symbol.equals("<<") ? distance : -distance, at);
            }
        };
    }

    Condition equal(Word left, Word right, Token at) {
        return logic.all(
                bitwise(left, right, at, (a, b) -> logic.xor(a, b).not()).bits());
    }

    /** The highest bit in which the two differ decides; in the sign, the other way round. */
    private Condition less(Word left, Word right, Token at) {
        int sign = Math.max(left.width(), right.width());
        expansion.charge((double) Expansion.HEAVY_STEP * sign, Tokens.place(at));
        Condition less = Condition.NEVER;
        for (int index = 0; index <= sign; index++) {
            Condition low = left.bit(index).is(index == sign);
            Condition high = right.bit(index).is(index != sign);
            less = logic.or(logic.and(low, high), logic.and(less, logic.or(low, high)));
        }
        return less;
    }

    private Word bitwise(Word left, Word right, Token at, BinaryOperator<Condition> operator) {
        boolean signed = left.signed() || right.signed();
        int width = Math.max(widthAs(signed, left), widthAs(signed, right));
        return build(width, signed, at, index -> operator.apply(left.bit(index), right.bit(index)));
    }

    private static int widthAs(boolean signed, Word word) {
        return signed && !word.signed() ? word.width() + 1 : word.width();
    }

    private Word shifted(Word word, int up, Token at) {
        int width = word.signed() ? word.width() + Math.max(up, 0) : word.width();
        return build(width, word.signed(), at, index -> index < up ? Condition.NEVER : word.bit(index - up));
    }
}
