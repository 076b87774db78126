/** The few things every other package needs: refusals, cancellation, worker threads, seeds and log-space sums. */
package dev.separatrix.support;
