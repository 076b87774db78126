package dev.separatrix.job;

import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Who may work now. A thread takes a seat before it picks a job, so a worker holds no job that it cannot run. */
final class Seats {
    private static final long POLL_MILLISECONDS = 50;
    /** Time enough for the slots' lane to find a job that has just been sent there. */
    private static final Duration PROMISE = Duration.ofSeconds(1);

    private final Map<Lane, Integer> capacity;
    private final Map<Lane, Integer> taken = new EnumMap<>(Lane.class);
    private final Map<Lane, Integer> waiting = new EnumMap<>(Lane.class);
    private final Map<Seat, Instant> submissionsOnTrial = new HashMap<>();
    private long promisedUntil = System.nanoTime();
    private @Nullable Seat isolated;
    private boolean closed;

    Seats(int slots, int trials, int small) {
        capacity = Map.of(Lane.SLOT, slots, Lane.TRIAL, trials, Lane.SMALL, small);
    }

    /** As many as can hold a seat that they took in this lane. */
    int threads(Lane lane) {
        return count(capacity, lane) + (lane == Lane.SLOT ? 0 : count(capacity, Lane.SLOT));
    }

    /** Waits for a seat; empty once the worker is stopping. */
    synchronized Optional<Seat> take(Lane lane) {
        waiting.merge(lane, 1, Integer::sum);
        try {
            while (!closed && !isFree(lane)) {
                await(0);
            }
        } finally {
            waiting.merge(lane, -1, Integer::sum);
        }
        return closed ? Optional.empty() : Optional.of(new Seat(lane));
    }

    synchronized void close() {
        closed = true;
        notifyAll();
    }

    private boolean isFree(Lane lane) {
        return count(taken, lane) < count(capacity, lane) && (isolated == null || lane == Lane.SMALL);
    }

    @SuppressWarnings("WaitNotInLoop") // The callers loop.
    private void await(long milliseconds) {
        try {
            wait(milliseconds);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException("Interrupted while waiting for a seat");
        }
    }

    private static int count(Map<Lane, Integer> counts, Lane lane) {
        return counts.getOrDefault(lane, 0);
    }

    final class Seat implements AutoCloseable {
        private volatile Lane lane;

        private Seat(Lane lane) {
            this.lane = lane;
            taken.merge(lane, 1, Integer::sum);
        }

        Lane lane() {
            return lane;
        }

        /** Says when the job that was picked was submitted. */
        void holdJobOf(Instant submitted) {
            synchronized (Seats.this) {
                if (lane == Lane.TRIAL) {
                    submissionsOnTrial.put(this, submitted);
                }
            }
        }

        /** Whether no older job is on trial. */
        boolean isNextInLine() {
            synchronized (Seats.this) {
                Instant own = submissionsOnTrial.get(this);
                return own == null || submissionsOnTrial.values().stream().noneMatch(own::isAfter);
            }
        }

        /** The job has gone to wait for a slot, and no newer one may take that in the meantime. */
        void promiseNextSlot() {
            synchronized (Seats.this) {
                promisedUntil = System.nanoTime() + PROMISE.toNanos();
            }
        }

        /** Moves to a job slot if one is free and no older job wants it; true if this seat is a slot now. */
        boolean moveToSlot() {
            synchronized (Seats.this) {
                boolean wanted = count(waiting, Lane.SLOT) > 0 || System.nanoTime() - promisedUntil < 0;
                boolean mayPass = isolated == this || (isolated == null && !wanted && isNextInLine());
                if (lane != Lane.SLOT && mayPass && count(taken, Lane.SLOT) < count(capacity, Lane.SLOT)) {
                    taken.merge(lane, -1, Integer::sum);
                    taken.merge(Lane.SLOT, 1, Integer::sum);
                    submissionsOnTrial.remove(this);
                    lane = Lane.SLOT;
                    Seats.this.notifyAll();
                }
                return lane == Lane.SLOT;
            }
        }

        /** Waits until all others but the small have left, and keeps them out; false if another seat does so already. */
        boolean isolate(BooleanSupplier cancelled) {
            synchronized (Seats.this) {
                if (isolated != null) {
                    return false;
                }
                isolated = this;
                while (count(taken, Lane.SLOT) + count(taken, Lane.TRIAL) > 1 && !cancelled.getAsBoolean()) {
                    await(POLL_MILLISECONDS);
                }
                return true;
            }
        }

        void endIsolation() {
            synchronized (Seats.this) {
                if (isolated == this) {
                    isolated = null;
                    Seats.this.notifyAll();
                }
            }
        }

        boolean isClosing() {
            synchronized (Seats.this) {
                return closed;
            }
        }

        /** Whether the worker is stopping, or wanted by another job for itself. */
        boolean mustLeave() {
            synchronized (Seats.this) {
                return closed || (isolated != null && isolated != this && lane != Lane.SMALL);
            }
        }

        @Override
        public void close() {
            synchronized (Seats.this) {
                endIsolation();
                submissionsOnTrial.remove(this);
                taken.merge(lane, -1, Integer::sum);
                Seats.this.notifyAll();
            }
        }
    }
}
