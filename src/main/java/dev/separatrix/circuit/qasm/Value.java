package dev.separatrix.circuit.qasm;

import dev.separatrix.circuit.Condition;
import java.math.BigInteger;
import java.util.List;

/** What an expression stands for. */
sealed interface Value permits Value.Whole, Value.Real, Value.Word, Formula {
    /** An integer: unsigned with {@code width} bits, or signed if that is 0. A truth value has width 1. */
    record Whole(BigInteger value, int width) implements Value {
        static Whole of(long value) {
            return new Whole(BigInteger.valueOf(value), 0);
        }

        static Whole truth(boolean value) {
            return new Whole(value ? BigInteger.ONE : BigInteger.ZERO, 1);
        }

        /** The value modulo 2^width, unless the width is 0. */
        static Whole wrapped(BigInteger value, int width) {
            return new Whole(
                    width == 0
                            ? value
                            : value.and(BigInteger.ONE.shiftLeft(width).subtract(BigInteger.ONE)),
                    width);
        }
    }

    record Real(double value) implements Value {}

    /** An integer that measurements decide, least significant bit first; in two's complement if it is signed. */
    record Word(List<Condition> bits, boolean signed) implements Value {
        static Word of(Condition bit) {
            return new Word(List.of(bit), false);
        }

        int width() {
            return bits.size();
        }

        /** Any bit, also beyond the width. */
        Condition bit(int index) {
            if (index < width()) {
                return bits.get(index);
            }
            return signed ? bits.get(width() - 1) : Condition.NEVER;
        }
    }
}
