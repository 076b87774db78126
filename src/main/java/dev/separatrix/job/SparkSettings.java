package dev.separatrix.job;

import org.jspecify.annotations.Nullable;

/** The settings under {@code separatrix.spark}. */
public record SparkSettings(@Nullable String master) {}
