package dev.separatrix.circuit.qasm;

import dev.separatrix.circuit.Wording;
import dev.separatrix.support.Place;
import dev.separatrix.support.Refusal;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;

/** A token's place, and refusals that point at it. */
final class Tokens {
    private Tokens() {}

    static Place place(Token token) {
        return Place.at(token.getLine(), token.getCharPositionInLine() + 1);
    }

    static String quote(Token token) {
        return Wording.quote(token.getText());
    }

    static int count(ParserRuleContext tree) {
        return tree.getStop().getTokenIndex() - tree.getStart().getTokenIndex() + 1;
    }

    static Refusal invalid(String code, Token token, String reason) {
        return Refusal.invalid(code, place(token), reason);
    }

    static Refusal misplaced(Token keyword) {
        return invalid("misplaced_statement", keyword, quote(keyword) + " may not stand inside a block or a branch.");
    }
}
