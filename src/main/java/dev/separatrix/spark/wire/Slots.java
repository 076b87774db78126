package dev.separatrix.spark.wire;

import java.io.Serializable;

/**
 * The room that the cluster has for tasks.
 *
 * @param count how many tasks run at once
 * @param bytes what the tensors of one task may occupy
 * @param threads the cores of one task
 * @param executorThreads the cores of one executor
 */
public record Slots(int count, long bytes, int threads, int executorThreads) implements Serializable {}
