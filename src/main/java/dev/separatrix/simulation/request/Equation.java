package dev.separatrix.simulation.request;

import dev.separatrix.circuit.Wording;
import dev.separatrix.support.Headroom;
import dev.separatrix.support.Refusal;
import java.util.Arrays;
import java.util.TreeMap;

/**
 * An einsum equation as NumPy reads it. Beyond ASCII every character is an index, since opt_einsum and cotengra count
 * their symbols straight through Unicode, spaces and marks included.
 */
record Equation(Label[][] inputs, Label[] output) {
    static final String POINTER = "/network/equation";
    private static final int BYTES_PER_LABEL = 64;

    static Equation parse(String text) {
        if (text.contains("...")) {
            throw Refusals.invalid(
                    "not_supported", POINTER, "An ellipsis is not supported; give each of its axes a letter.");
        }
        Headroom.require((long) BYTES_PER_LABEL * text.length());
        String[] sides = text.replaceAll("\\s", "").split("->", -1);
        if (sides.length > 2) {
            throw invalid("'->' may appear only once.");
        }
        Label[][] inputs =
                Arrays.stream(sides[0].split(",", -1)).map(Equation::labels).toArray(Label[][]::new);
        return new Equation(inputs, sides.length == 2 ? labels(sides[1]) : implicitOutput(sides[0]));
    }

    private static Label[] labels(String term) {
        return term.codePoints().mapToObj(Equation::label).toArray(Label[]::new);
    }

    private static Label label(int character) {
        if (character < 128 && !Character.isLetter(character)) {
            throw invalid(Wording.quote(Character.toString(character)) + " is not a letter; write as in 'ab,bc->ac'.");
        }
        return new Label(Character.toString(character));
    }

    /** The indices that appear once, in the order of their code points. */
    private static Label[] implicitOutput(String inputs) {
        var counts = new TreeMap<Integer, Integer>();
        inputs.replace(",", "").codePoints().forEach(character -> counts.merge(character, 1, Integer::sum));
        counts.values().removeIf(count -> count > 1);
        return counts.keySet().stream().map(Equation::label).toArray(Label[]::new);
    }

    private static Refusal invalid(String reason) {
        return Refusals.invalid("invalid_equation", POINTER, reason);
    }
}
