package dev.separatrix.support;

import java.util.Arrays;

/** Sets of integers as ascending arrays. */
public final class SortedInts {
    public static final int[] EMPTY = {};

    private SortedInts() {}

    /** Reorders {@code values}. */
    public static int[] of(int[] values) {
        Arrays.sort(values);
        int count = 0;
        for (int value : values) {
            if (count == 0 || values[count - 1] != value) {
                values[count++] = value;
            }
        }
        return Arrays.copyOf(values, count);
    }

    /** The members of either set that are below {@code limit}. */
    public static int[] unionBelow(int[] left, int[] right, int limit) {
        int[] union = new int[left.length + right.length];
        int count = 0;
        for (int l = 0, r = 0; l < left.length || r < right.length; ) {
            int next = r == right.length || (l < left.length && left[l] <= right[r]) ? left[l++] : right[r++];
            if (next < limit && (count == 0 || union[count - 1] != next)) {
                union[count++] = next;
            }
        }
        return Arrays.copyOf(union, count);
    }
}
