package dev.separatrix.contract;

/** A tensor's layout seen as a matrix. */
record Strided(Walk rows, Walk columns, int imaginary) {}
