package dev.separatrix.kernel;

/**
 * A matrix laid out anyhow in a buffer: the real part of entry (r, c) is at {@code base + rows[r] + columns[c]}, and its
 * imaginary part {@code imaginary} further on. The tables may be longer than the matrix.
 */
public record Grid(Buffer buffer, int base, int imaginary, int[] rows, int[] columns) {
    /** This many rows stay in the cache while all panels take their columns from them. */
    private static final int CACHED_ROWS = 16;

    /** The most real numbers from one row to the next, on average, in a column that is read as one stream. */
    private static final int STREAMED_STRIDE = 8;

    /** The position in the buffer's array that the tables count from. */
    public int start() {
        return buffer.origin + base;
    }

    /** How many of this many rows to pack before going on to the next panel, so that memory is read in long stretches. */
    public int rowsPackedTogether(int depth) {
        return Math.abs(rows[depth - 1] - rows[0]) < STREAMED_STRIDE * depth ? depth : CACHED_ROWS;
    }

    /** The same matrix, this many real numbers further on. */
    public Grid moved(int distance) {
        return new Grid(buffer, base + distance, imaginary, rows, columns);
    }
}
