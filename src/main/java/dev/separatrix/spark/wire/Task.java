package dev.separatrix.spark.wire;

import java.io.Serializable;

/** The slices of an order from {@code from} up to, but without, {@code to}. */
public record Task(long order, long from, long to, Slots slots) implements Serializable {}
