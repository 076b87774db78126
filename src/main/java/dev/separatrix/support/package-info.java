/** The few things every other package needs: refusals, cancellation, worker threads, seeds, sorted sets and log-space sums. */
package dev.separatrix.support;
