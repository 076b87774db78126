package dev.separatrix.job;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.springframework.stereotype.Component;

/** Those who wait for jobs to end. None holds a thread. */
@Component
class Waiters {
    private final ConcurrentHashMap<UUID, List<CompletableFuture<Void>>> byJob = new ConcurrentHashMap<>();

    /** Completes when the job is announced or the time is up. */
    CompletableFuture<Void> add(UUID job, Duration patience) {
        var waiter = new CompletableFuture<Void>();
        byJob.compute(job, (id, others) -> {
            List<CompletableFuture<Void>> all = others == null ? new ArrayList<>() : others;
            all.add(waiter);
            return all;
        });
        return waiter.completeOnTimeout(null, patience.toNanos(), TimeUnit.NANOSECONDS)
                .whenComplete((nothing, never) -> forgetDone(job));
    }

    /** The job has ended or is gone. */
    void announce(UUID job) {
        List<CompletableFuture<Void>> waiting = byJob.remove(job);
        if (waiting != null) {
            waiting.forEach(waiter -> waiter.complete(null));
        }
    }

    private void forgetDone(UUID job) {
        byJob.computeIfPresent(job, (id, all) -> {
            all.removeIf(CompletableFuture::isDone);
            return all.isEmpty() ? null : all;
        });
    }
}
