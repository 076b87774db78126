package dev.separatrix.support;

import org.jspecify.annotations.Nullable;

/** Where in a request a fault lies: a line and column of program text (from 1), a JSON pointer, or both. */
public record Place(
        @Nullable Integer line,
        @Nullable Integer column,
        @Nullable String pointer) {
    public static final Place NOWHERE = new Place(null, null, null);

    public static Place at(int line, int column) {
        return new Place(line, column, null);
    }

    public static Place at(String pointer) {
        return new Place(null, null, pointer);
    }

    /** The place as it opens a sentence; empty when it is unknown. */
    String prefix() {
        if (line != null) {
            return "Line " + line + (column == null ? "" : ", column " + column) + ": ";
        }
        return pointer == null || pointer.isEmpty() ? "" : "At " + pointer + ": ";
    }
}
