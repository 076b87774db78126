package dev.separatrix.circuit.qasm;

import dev.separatrix.circuit.Wording;
import dev.separatrix.support.Place;
import dev.separatrix.support.Refusal;
import org.antlr.v4.runtime.Token;

/** A token's place and value. */
final class Tokens {
    private Tokens() {}

    static Place place(Token token) {
        return Place.at(token.getLine(), token.getCharPositionInLine() + 1);
    }

    static String quote(Token token) {
        return Wording.quote(token.getText());
    }

    static Refusal invalid(String code, Token token, String reason) {
        return Refusal.invalid(code, place(token), reason);
    }

    static long integer(Token token) {
        try {
            return Long.parseLong(token.getText());
        } catch (NumberFormatException tooLong) {
            throw invalid(
                    "number_too_large", token, "The number " + quote(token) + " is too large for a size or an index.");
        }
    }
}
