package dev.separatrix.kernel;

/**
 * Room for complex entries in one precision; the array of the other is empty. Offsets count real numbers from
 * {@link #origin}, and kernels may read half a vector beyond either end.
 */
public final class Buffer {
    /** With an array's 16-byte header this fills a cache line, and large arrays start on one. */
    private static final int MARGIN_BYTES = 48;

    private static final double[] NO_DOUBLES = {};
    private static final float[] NO_FLOATS = {};
    private static final Buffer EMPTY = new Buffer(0, Double.BYTES);

    public final double[] doubles;
    public final float[] floats;
    public final int origin;
    private final int entries;
    private final Buffer whole;

    /** @param realBytes 8 for double precision, 4 for single */
    public Buffer(int entries, int realBytes) {
        this.entries = entries;
        whole = this;
        origin = MARGIN_BYTES / realBytes;
        int length = 2 * (entries + origin);
        doubles = realBytes == Double.BYTES ? new double[length] : NO_DOUBLES;
        floats = realBytes == Float.BYTES ? new float[length] : NO_FLOATS;
    }

    private Buffer(Buffer within, int skipped, int entries, Buffer whole) {
        this.entries = entries;
        this.whole = whole;
        origin = within.origin + 2 * skipped;
        doubles = within.doubles;
        floats = within.floats;
    }

    /** The number 1, with its imaginary part next to its real part. */
    public static Buffer one(int realBytes) {
        var one = new Buffer(1, realBytes);
        if (realBytes == Double.BYTES) {
            one.doubles[one.origin] = 1;
        } else {
            one.floats[one.origin] = 1;
        }
        return one;
    }

    /** The start of this buffer, sharing its array. */
    public Buffer first(int count) {
        return count == entries ? this : new Buffer(this, 0, count, whole);
    }

    /** The entries that follow this buffer in its whole. They are only lent, so their own whole is empty. */
    public Buffer following(int count) {
        if (count > whole.entries - entries) {
            throw new IllegalArgumentException(count + " entries do not fit after " + entries + " of " + whole.entries);
        }
        return new Buffer(this, entries, count, EMPTY);
    }

    /** What to give back when this buffer is no longer needed: the one that it is the start of, or itself. */
    public Buffer whole() {
        return whole;
    }

    public int entries() {
        return entries;
    }
}
