package dev.separatrix.support;

import java.util.concurrent.CancellationException;

/** Tells long work to stop. Work polls it at least every 100 ms, so asking must be cheap. */
@FunctionalInterface
public interface Cancellation {
    Cancellation NEVER = () -> false;

    boolean requested();

    default void check() {
        if (requested()) {
            throw new CancellationException();
        }
    }
}
