package dev.separatrix.simulation;

import java.util.concurrent.atomic.DoubleAdder;
import java.util.concurrent.atomic.LongAdder;

/** Counts the work of all of a simulator's jobs while they run. */
record Meter(LongAdder slices, DoubleAdder multiplications) {
    Meter() {
        this(new LongAdder(), new DoubleAdder());
    }
}
