package dev.separatrix.circuit.qasm;

import dev.separatrix.circuit.qasm.Value.Real;
import dev.separatrix.circuit.qasm.Value.Whole;
import dev.separatrix.circuit.qasm.Value.Word;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.antlr.v4.runtime.Token;

/**
 * A classical type. Floats and angles are held in double precision at any width.
 *
 * @param kind the token type of its keyword
 * @param width its bits, or 0 if the program does not say
 */
record Type(int kind, int width) {
    private static final double TURN = 2 * Math.PI;

    boolean isReal() {
        return kind == QasmLexer.FLOAT || kind == QasmLexer.ANGLE;
    }

    Value cast(Value value, Words words, Token at) {
        if (kind == QasmLexer.FLOAT) {
            return value instanceof Formula ? value : new Real(Numbers.real(value, at));
        }
        if (kind == QasmLexer.ANGLE) {
            double angle = Numbers.real(value, at) % TURN;
            return new Real(angle < 0 ? angle + TURN : angle);
        }
        if (kind == QasmLexer.BOOL) {
            return value instanceof Word ? Word.of(words.truth(value, at)) : Whole.truth(Numbers.real(value, at) != 0);
        }
        int bits = kind == QasmLexer.BIT ? Math.max(width, 1) : width;
        if (value instanceof Word word) {
            return bits == 0 ? word : words.build(bits, kind == QasmLexer.INT, at, word::bit);
        }
        BigInteger number = value instanceof Real real
                ? BigDecimal.valueOf(real.value()).toBigInteger()
                : Numbers.whole(value, at).value();
        if (kind != QasmLexer.INT) {
            return Whole.wrapped(number, bits == 0 ? Long.SIZE : bits);
        }
        BigInteger low = Whole.wrapped(number, bits).value();
        return new Whole(bits > 0 && low.testBit(bits - 1) ? low.subtract(BigInteger.ONE.shiftLeft(bits)) : low, 0);
    }
}
