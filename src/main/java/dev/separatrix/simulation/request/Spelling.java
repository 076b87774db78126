package dev.separatrix.simulation.request;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A value of a network that other programs' files know by other names, under the name that was used. */
record Spelling<T>(String field, @Nullable T value) {
    /** This or the other name, whichever was used; not both. */
    Spelling<T> or(String otherField, @Nullable T otherValue) {
        if (otherValue == null) {
            return this;
        }
        Refusals.absent(value, pointer(), "'" + otherField + "' gives the same thing");
        return new Spelling<>(otherField, otherValue);
    }

    String pointer() {
        return "/network/" + field;
    }

    Optional<T> given() {
        return Optional.ofNullable(value);
    }

    T required(String rule) {
        return Refusals.required(value, pointer(), rule);
    }

    void requireAbsent(String rule) {
        Refusals.absent(value, pointer(), rule);
    }
}
