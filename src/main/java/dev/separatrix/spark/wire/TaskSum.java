package dev.separatrix.spark.wire;

import java.io.Serializable;

/** What a task found, and where. */
public record TaskSum(Task task, WireTensor sum, Reply.Kernels kernels) implements Serializable {}
