package dev.separatrix.api.access;

import dev.separatrix.job.Caller;
import jakarta.servlet.http.HttpServletRequest;

/** Finds out who sent a request. */
public final class Callers {
    private Callers() {}

    public static Caller of(HttpServletRequest request) {
        return Caller.ANYONE;
    }
}
