package dev.separatrix.simulation;

import dev.separatrix.support.Cancellation;
import java.util.concurrent.CancellationException;

/** Admits contractions by memory, so that large ones wait for each other while small ones pass. */
final class MemoryGate {
    private static final long POLL_MILLISECONDS = 50;

    private long freeBytes;

    MemoryGate(long bytes) {
        freeBytes = bytes;
    }

    synchronized void reserve(long bytes, Cancellation cancellation) {
        while (freeBytes < bytes) {
            cancellation.check();
            try {
                wait(POLL_MILLISECONDS);
            } catch (InterruptedException interrupted) {
                Thread.currentThread().interrupt();
                throw new CancellationException("Interrupted while waiting for memory");
            }
        }
        freeBytes -= bytes;
    }

    synchronized void release(long bytes) {
        freeBytes += bytes;
        notifyAll();
    }
}
