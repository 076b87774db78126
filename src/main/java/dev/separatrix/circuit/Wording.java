package dev.separatrix.circuit;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** Pieces of the messages about a user's circuit. */
public final class Wording {
    private static final int LONGEST_QUOTE = 40;

    private Wording() {}

    /** The user's text in quotes: cut short, and with invisible characters spelt out. */
    public static String quote(String text) {
        var quoted = new StringBuilder("'");
        text.codePoints().limit(LONGEST_QUOTE).forEach(point -> {
            int type = Character.getType(point);
            if (type == Character.CONTROL || type == Character.FORMAT || type == Character.SURROGATE) {
                quoted.append(String.format(Locale.ROOT, "<U+%04X>", point));
            } else {
                quoted.appendCodePoint(point);
            }
        });
        return quoted + (text.codePointCount(0, text.length()) > LONGEST_QUOTE ? "...'" : "'");
    }

    public static String count(long number, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
    }

    /** " Did you mean 'x'?" for the nearest known name, or nothing if none is near. */
    public static String suggestion(String unknown, Collection<String> known) {
        if (unknown.length() > LONGEST_QUOTE) {
            return "";
        }
        int allowed = Math.min(unknown.length() - 1, unknown.length() <= 4 ? 1 : 2);
        return known.stream()
                .filter(name -> Math.abs(name.length() - unknown.length()) <= allowed)
                .filter(name -> distance(unknown, name) <= allowed)
                .min(Comparator.<String>comparingInt(name -> distance(unknown, name))
                        .thenComparingInt(name -> Math.abs(name.length() - unknown.length()))
                        .thenComparing(Comparator.naturalOrder()))
                .map(name -> " Did you mean " + quote(name) + "?")
                .orElse("");
    }

    /** Insertions, deletions, substitutions and swaps of neighbours between two words, whatever their case. */
    private static int distance(String first, String second) {
        char[] a = first.toLowerCase(Locale.ROOT).toCharArray();
        char[] b = second.toLowerCase(Locale.ROOT).toCharArray();
        int[][] edits = new int[a.length + 1][b.length + 1];
        for (int i = 0; i <= a.length; i++) {
            for (int j = 0; j <= b.length; j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int substitution = edits[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                edits[i][j] = Math.min(substitution, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length][b.length];
    }
}
