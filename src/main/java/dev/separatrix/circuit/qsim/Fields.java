package dev.separatrix.circuit.qsim;

import dev.separatrix.circuit.Wording;
import dev.separatrix.support.Place;
import dev.separatrix.support.Refusal;
import java.util.regex.Pattern;

/** The words of one line, taken from left to right. A comment runs from # or // to the end. */
final class Fields {
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?");

    private final String text;
    private final int line;
    private int position;

    Fields(String text, int line) {
        this.text = text;
        this.line = line;
        skipSpaces();
    }

    boolean hasNext() {
        return position < text.length() && !atComment();
    }

    boolean atDigit() {
        return hasNext() && text.charAt(position) >= '0' && text.charAt(position) <= '9';
    }

    /** The place of the next word. */
    Place place() {
        return Place.at(line, position + 1);
    }

    String word(String expected) {
        if (!hasNext()) {
            throw Refusal.unreadable("syntax_error", place(), "Expected " + expected + ", but the line ends.");
        }
        int start = position;
        while (hasNext() && !Character.isWhitespace(text.charAt(position))) {
            position++;
        }
        String word = text.substring(start, position);
        skipSpaces();
        return word;
    }

    long wholeNumber(String expected) {
        Place place = place();
        String word = word(expected);
        if (!word.chars().allMatch(digit -> digit >= '0' && digit <= '9')) {
            throw mismatch(place, expected + " (a whole number from 0)", word);
        }
        try {
            return Long.parseLong(word);
        } catch (NumberFormatException tooLong) {
            throw Refusal.invalid(
                    "number_too_large", place, Wording.quote(word) + " is too large for " + expected + ".");
        }
    }

    double angle(String expected) {
        Place place = place();
        String word = word(expected);
        if (!DECIMAL.matcher(word).matches()) {
            throw mismatch(place, expected + " (radians, written like -1.57 or 2e-3)", word);
        }
        double angle = Double.parseDouble(word);
        if (Double.isInfinite(angle)) {
            throw Refusal.invalid(
                    "angle_not_finite", place, Wording.quote(word) + " is too large; an angle must be finite.");
        }
        return angle;
    }

    void requireEnd(String after) {
        if (hasNext()) {
            Place place = place();
            throw mismatch(place, "the end of the line after " + after, word("a word"));
        }
    }

    private static Refusal mismatch(Place place, String expected, String word) {
        return Refusal.unreadable(
                "syntax_error", place, "Expected " + expected + ", but found " + Wording.quote(word) + ".");
    }

    private boolean atComment() {
        return text.charAt(position) == '#' || text.startsWith("//", position);
    }

    private void skipSpaces() {
        while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
            position++;
        }
    }
}
