package dev.separatrix.simulation.request;

import dev.separatrix.circuit.Wording;
import dev.separatrix.simulation.request.QuerySpec.TermSpec;
import dev.separatrix.support.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An observable as it is written in a URL: {@code 0.5*Z0*Z1-X2+3}. Signs separate terms. Within a term, a coefficient
 * and Paulis multiply, with a star, a space or nothing between them.
 */
final class ObservableText {
    private static final Pattern SIGN = Pattern.compile(" *+(?:\\+ *+-|\\+|-) *+");
    private static final Pattern COEFFICIENT = Pattern.compile(UrlParameters.UNSIGNED_NUMBER);
    private static final Pattern TIMES = Pattern.compile(" *+\\*? *+(?=[IXYZ])");
    private static final Pattern PAULI = Pattern.compile("[IXYZ]\\d++");

    private final String text;
    private int position;

    private ObservableText(String text) {
        this.text = text;
    }

    static List<TermSpec> parse(String text) {
        // A form encoder turns "Z0 - Z1" into Z0+-+Z1, and "2 * Z0" into 2+*+Z0; neither has another reading.
        return new ObservableText(text.replace("+-+", "-").replace("+*+", "*").strip()).terms();
    }

    private List<TermSpec> terms() {
        var terms = new ArrayList<TermSpec>();
        do {
            String sign = take(SIGN);
            if (sign.isEmpty() && !terms.isEmpty()) {
                throw expected("+ or -");
            }
            terms.add(term(sign.contains("-") ? -1 : 1));
        } while (position < text.length());
        return terms;
    }

    private TermSpec term(int sign) {
        String coefficient = take(COEFFICIENT);
        var paulis = new ArrayList<String>();
        if (coefficient.isEmpty()) {
            paulis.add(pauli());
        }
        while (next(TIMES).lookingAt()) {
            take(TIMES);
            paulis.add(pauli());
        }
        double value = coefficient.isEmpty() ? 1 : Double.parseDouble(coefficient);
        if (!Double.isFinite(value)) {
            throw UrlParameters.refuse("observable", Wording.quote(coefficient) + " is not a finite number.");
        }
        return new TermSpec(sign * value, String.join(" ", paulis));
    }

    private String pauli() {
        String pauli = take(PAULI);
        if (pauli.isEmpty()) {
            throw expected("I, X, Y or Z with a qubit's number");
        }
        return pauli;
    }

    private Matcher next(Pattern pattern) {
        return pattern.matcher(text).region(position, text.length());
    }

    private String take(Pattern pattern) {
        Matcher matcher = next(pattern);
        if (!matcher.lookingAt()) {
            return "";
        }
        position = matcher.end();
        return matcher.group();
    }

    private Refusal expected(String what) {
        return UrlParameters.refuse(
                "observable",
                "Expected " + what + " at character " + (position + 1) + " of " + Wording.quote(text)
                        + "; write as in 0.5*Z0*Z1-X2.");
    }
}
