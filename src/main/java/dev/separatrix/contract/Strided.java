package dev.separatrix.contract;

import dev.separatrix.kernel.Buffer;
import dev.separatrix.kernel.Grid;

/** A tensor's layout seen as a matrix. */
record Strided(Walk rows, Walk columns, int imaginary) {
    /** The matrix with its offsets tabulated. */
    Grid grid(Buffer buffer, int base) {
        return new Grid(buffer, base, imaginary, rows.table(), columns.table());
    }
}
