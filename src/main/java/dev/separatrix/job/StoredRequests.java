package dev.separatrix.job;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.separatrix.simulation.request.Requests;
import dev.separatrix.simulation.request.Submission;
import dev.separatrix.simulation.request.ValidRequest;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import org.springframework.stereotype.Component;

/** Gives a worker its job's request. The few that were just validated are kept, so as not to be read twice. */
@Component
class StoredRequests {
    /** So many small requests weigh as much as any other. */
    private static final int SMALL_PER_SLOT = 32;

    private record Read(ValidRequest request, int weight) {}

    private final JobStore store;
    private final Requests reader;
    private final Cache<UUID, Read> recent;

    StoredRequests(JobStore store, Requests reader, Settings settings) {
        this.store = store;
        this.reader = reader;
        recent = Caffeine.newBuilder()
                .maximumWeight(settings.role().runsJobs() ? (long) SMALL_PER_SLOT * settings.jobSlots() : 0)
                .<UUID, Read>weigher((id, read) -> read.weight)
                // Another replica may take the job.
                .expireAfterWrite(Duration.ofMinutes(1))
                .softValues()
                .executor(Runnable::run)
                .build();
    }

    void keep(UUID id, Lane lane, ValidRequest request) {
        recent.put(id, new Read(request, lane == Lane.SMALL ? 1 : SMALL_PER_SLOT));
    }

    void forget(UUID id) {
        recent.invalidate(id);
    }

    ValidRequest take(UUID id) {
        Read kept = recent.asMap().remove(id);
        if (kept != null) {
            return kept.request;
        }
        Document stored = store.parts(id, List.of(JobPart.REQUEST)).get(JobPart.REQUEST);
        if (stored == null) {
            throw JobFault.notFound(id);
        }
        return reader.job(stored.as(Submission.class));
    }
}
