package dev.separatrix.separator;

/** The most balls over one point; an upper bound on that unless {@code exact}. */
public record Ply(int k, boolean exact) {}
