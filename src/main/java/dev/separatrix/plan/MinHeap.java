package dev.separatrix.plan;

import java.util.Arrays;

/** A binary heap of ints under double keys, without boxing. */
public final class MinHeap {
    private double[] keys = new double[16];
    private int[] items = new int[16];
    private int size;

    public int size() {
        return size;
    }

    /** Infinite when the heap is empty. */
    public double leastKey() {
        return size == 0 ? Double.POSITIVE_INFINITY : keys[0];
    }

    public void clear() {
        size = 0;
    }

    public void push(double key, int item) {
        if (size == keys.length) {
            keys = Arrays.copyOf(keys, 2 * size);
            items = Arrays.copyOf(items, 2 * size);
        }
        int slot = size++;
        for (int parent = (slot - 1) / 2; slot > 0 && keys[parent] > key; parent = (slot - 1) / 2) {
            keys[slot] = keys[parent];
            items[slot] = items[parent];
            slot = parent;
        }
        keys[slot] = key;
        items[slot] = item;
    }

    public int pop() {
        int least = items[0];
        double key = keys[--size];
        int slot = 0;
        for (int child = 1; child < size; child = 2 * slot + 1) {
            if (child + 1 < size && keys[child + 1] < keys[child]) {
                child++;
            }
            if (keys[child] >= key) {
                break;
            }
            keys[slot] = keys[child];
            items[slot] = items[child];
            slot = child;
        }
        keys[slot] = key;
        items[slot] = items[size];
        return least;
    }
}
