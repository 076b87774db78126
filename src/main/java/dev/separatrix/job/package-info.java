/** A job's life cycle: queue, store, workers, cancellation and metrics. */
package dev.separatrix.job;
