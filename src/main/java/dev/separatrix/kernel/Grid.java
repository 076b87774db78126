package dev.separatrix.kernel;

/**
 * A matrix laid out anyhow in a buffer: the real part of entry (r, c) is at {@code base + rows[r] + columns[c]}, and its
 * imaginary part {@code imaginary} further on. The tables may be longer than the matrix.
 */
public record Grid(Buffer buffer, int base, int imaginary, int[] rows, int[] columns) {
    /** The position in the buffer's array that the tables count from. */
    public int start() {
        return buffer.origin + base;
    }

    /** The same matrix, this many real numbers further on. */
    public Grid moved(int distance) {
        return new Grid(buffer, base + distance, imaginary, rows, columns);
    }
}
