package dev.separatrix.job;

import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.springframework.stereotype.Component;

/** Those who wait for jobs to end. None holds a thread. */
@Component
class Waiters {
    private final ConcurrentHashMap<UUID, Set<CompletableFuture<Void>>> byJob = new ConcurrentHashMap<>();

    /** Completes when the job is announced or the time is up. */
    CompletableFuture<Void> add(UUID job, Duration patience) {
        var waiter = new CompletableFuture<Void>();
        byJob.compute(job, (id, others) -> {
            Set<CompletableFuture<Void>> all = others == null ? new HashSet<>() : others;
            all.add(waiter);
            return all;
        });
        return waiter.completeOnTimeout(null, patience.toNanos(), TimeUnit.NANOSECONDS)
                .whenComplete((nothing, never) -> remove(job, waiter));
    }

    /** The job has ended or is gone. */
    void announce(UUID job) {
        Set<CompletableFuture<Void>> waiting = byJob.remove(job);
        if (waiting != null) {
            waiting.forEach(waiter -> waiter.complete(null));
        }
    }

    private void remove(UUID job, CompletableFuture<Void> waiter) {
        byJob.computeIfPresent(job, (id, all) -> {
            all.remove(waiter);
            return all.isEmpty() ? null : all;
        });
    }
}
