package dev.separatrix.simulation;

import dev.separatrix.support.Cancellation;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CancellationException;

/**
 * Admits contractions by memory. Long ones go in order of arrival, so that a large one is not passed for ever, and leave
 * a share free. A short one passes them whenever it fits.
 */
final class MemoryGate {
    private static final long POLL_MILLISECONDS = 50;
    private static final int KEPT_FREE_DIVISOR = 16;

    /** A short contraction this small weighs less than its request, and never waits. */
    private static final long NEGLIGIBLE_BYTES = 1 << 20;

    private final long budget;
    private final Deque<Reservation> longQueue = new ArrayDeque<>();
    private long reserved;
    private long reservedByLong;
    private int waiting;

    MemoryGate(long budget) {
        this.budget = budget;
    }

    /** What long contractions hold together; one alone may take more. */
    long longShare() {
        return budget - budget / KEPT_FREE_DIVISOR;
    }

    synchronized long reservedBytes() {
        return reserved;
    }

    synchronized int waiting() {
        return waiting;
    }

    synchronized Reservation reserve(long bytes, boolean isLong, Cancellation cancellation) {
        var reservation = new Reservation(bytes, isLong && bytes > 0);
        if (reservation.isLong) {
            longQueue.add(reservation);
        }
        waiting++;
        try {
            while (!admits(reservation)) {
                cancellation.check();
                wait(POLL_MILLISECONDS);
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException("Interrupted while waiting for memory");
        } finally {
            waiting--;
            longQueue.remove(reservation);
        }
        hold(reservation, bytes);
        return reservation;
    }

    private boolean admits(Reservation reservation) {
        boolean fits = reserved + reservation.bytes <= budget;
        if (!reservation.isLong) {
            return fits || reservation.bytes <= NEGLIGIBLE_BYTES;
        }
        return fits
                && reservation.equals(longQueue.peek())
                && (reservedByLong == 0 || reservedByLong + reservation.bytes <= longShare());
    }

    private synchronized void hold(Reservation reservation, long bytes) {
        reserved += bytes;
        reservedByLong += reservation.isLong ? bytes : 0;
        notifyAll();
    }

    final class Reservation {
        private final long bytes;
        private final boolean isLong;

        private Reservation(long bytes, boolean isLong) {
            this.bytes = bytes;
            this.isLong = isLong;
        }

        void release() {
            hold(this, -bytes);
        }
    }
}
