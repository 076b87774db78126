package dev.separatrix.circuit.qasm;

import dev.separatrix.circuit.Condition;
import dev.separatrix.circuit.qasm.Value.Real;
import dev.separatrix.circuit.qasm.Value.Whole;
import dev.separatrix.circuit.qasm.Value.Word;
import dev.separatrix.support.Refusal;
import java.math.BigInteger;
import java.util.Locale;
import org.antlr.v4.runtime.Token;

/** Reads literals, and takes from a value the kind of number that its place in the program needs. */
final class Numbers {
    /** The longest integer, in digits as written and in bits as declared. */
    static final int MAX_DIGITS = 4096;

    private static final int INT_DIGITS = 9;

    private Numbers() {}

    static Value literal(Token token) {
        if (token.getType() == QasmLexer.Integer && isShortDecimal(token.getText())) {
            return Whole.of(Integer.parseInt(token.getText()));
        }
        String text = token.getText().replace("_", "").toLowerCase(Locale.ROOT);
        if (token.getType() == QasmLexer.Real) {
            return new Real(finite(Double.parseDouble(text), token));
        }
        if (text.length() > MAX_DIGITS) {
            throw tooLarge(token);
        }
        if (token.getType() == QasmLexer.Text) {
            String bits = text.substring(1, text.length() - 1);
            if (!bits.matches("[01]+")) {
                throw wrongType(token, "Text in an expression must be a string of bits, not " + Tokens.quote(token));
            }
            return new Whole(new BigInteger(bits, 2), bits.length());
        }
        int radix = text.startsWith("0x") ? 16 : text.startsWith("0o") ? 8 : text.startsWith("0b") ? 2 : 10;
        return new Whole(new BigInteger(radix == 10 ? text : text.substring(2), radix), 0);
    }

    private static boolean isShortDecimal(String text) {
        boolean fits = text.length() <= INT_DIGITS;
        for (int index = 0; fits && index < text.length(); index++) {
            fits = text.charAt(index) <= '9';
        }
        return fits;
    }

    static double finite(double value, Token token) {
        if (Double.isInfinite(value)) {
            throw Tokens.invalid(
                    "angle_not_finite",
                    token,
                    "The number " + Tokens.quote(token) + " is too large; an angle must be finite.");
        }
        return value;
    }

    /** The value as a constant, refusing one that a measurement decides. */
    static Value known(Value value, Token at) {
        if (!(value instanceof Word word)) {
            return value;
        }
        if (word.width() > MAX_DIGITS || !word.bits().stream().allMatch(Condition::isConstant)) {
            throw Tokens.invalid(
                    "unsupported_operation",
                    at,
                    "The value at " + Tokens.quote(at) + " depends on a measurement. Measured bits may be compared and"
                            + " combined bit by bit, but not used in arithmetic, angles, sizes or indices.");
        }
        var digits = new StringBuilder();
        word.bits().forEach(bit -> digits.append(bit.value() ? '1' : '0'));
        var number = new BigInteger(digits.append('0').reverse().toString(), 2);
        return word.bit(word.width()).value()
                ? new Whole(number.subtract(BigInteger.ONE.shiftLeft(word.width())), 0)
                : new Whole(number, word.signed() ? 0 : word.width());
    }

    static double real(Value value, Token at) {
        return value instanceof Real real
                ? real.value()
                : finite(whole(value, at).value().doubleValue(), at);
    }

    static Formula formula(Value value, Token at) {
        return value instanceof Formula formula ? formula : Formula.constant(real(value, at), Tokens.place(at));
    }

    static Whole whole(Value value, Token at) {
        if (known(value, at) instanceof Whole whole) {
            return whole;
        }
        String found = value instanceof Real real ? "is " + real.value() : "depends on a parameter of the gate";
        throw wrongType(at, "An integer is needed at " + Tokens.quote(at) + ", but the value " + found);
    }

    /** An integer small enough that sums of two cannot overflow. */
    static long integer(Value value, Token at) {
        BigInteger number = whole(value, at).value();
        if (number.bitLength() >= Long.SIZE - 2) {
            throw tooLarge(at);
        }
        return number.longValue();
    }

    static Refusal tooLarge(Token at) {
        return Tokens.invalid("number_too_large", at, "The integer at " + Tokens.quote(at) + " is too large.");
    }

    static Refusal wrongType(Token at, String reason) {
        return Tokens.invalid("wrong_type", at, reason + ".");
    }
}
