package dev.separatrix.circuit.layout;

import java.util.Arrays;

/** Which vertex sits on each point of the unbounded lattice: a hash table without boxing. */
final class Occupancy {
    static final int FREE = -1;
    private static final long UNUSED = Long.MIN_VALUE;

    private long[] keys = new long[0];
    private int[] vertices = new int[0];
    private int used;

    Occupancy(int expected) {
        rebuild(expected);
    }

    int at(int x, int y) {
        return vertices[slot(key(x, y))];
    }

    /** Puts a vertex, or {@link #FREE}, on a point. */
    void set(int x, int y, int vertex) {
        store(key(x, y), vertex);
        if (2 * used > keys.length) {
            rebuild((int) Arrays.stream(vertices).filter(held -> held != FREE).count());
        }
    }

    private static long key(int x, int y) {
        return ((long) x << Integer.SIZE) | Integer.toUnsignedLong(y);
    }

    private void store(long key, int vertex) {
        int slot = slot(key);
        used += keys[slot] == UNUSED ? 1 : 0;
        keys[slot] = key;
        vertices[slot] = vertex;
    }

    private int slot(long key) {
        int mask = keys.length - 1;
        int slot = (int) (((key ^ (key >>> 15)) * 0x9E3779B97F4A7C15L) >>> Long.numberOfLeadingZeros(mask));
        while (keys[slot] != key && keys[slot] != UNUSED) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    /** Also forgets the points that have been freed. */
    private void rebuild(int expected) {
        long[] oldKeys = keys;
        int[] oldVertices = vertices;
        keys = new long[Integer.highestOneBit(3 * expected + 8) * 2];
        vertices = new int[keys.length];
        Arrays.fill(keys, UNUSED);
        Arrays.fill(vertices, FREE);
        used = 0;
        for (int slot = 0; slot < oldKeys.length; slot++) {
            if (oldVertices[slot] != FREE) {
                store(oldKeys[slot], oldVertices[slot]);
            }
        }
    }
}
