package dev.separatrix.job;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.separatrix.simulation.request.Requests;
import dev.separatrix.simulation.request.Submission;
import dev.separatrix.simulation.request.ValidRequest;
import java.util.List;
import java.util.UUID;
import org.springframework.stereotype.Component;

/** Gives a worker its job's request. The few that were just validated are kept, so as not to be read twice. */
@Component
class StoredRequests {
    private final JobStore store;
    private final Requests reader;
    private final Cache<UUID, ValidRequest> recent;

    StoredRequests(JobStore store, Requests reader, Settings settings) {
        this.store = store;
        this.reader = reader;
        recent = Caffeine.newBuilder()
                .maximumSize(settings.jobSlots())
                .softValues()
                .executor(Runnable::run)
                .build();
    }

    void keep(UUID id, ValidRequest request) {
        recent.put(id, request);
    }

    void forget(UUID id) {
        recent.invalidate(id);
    }

    ValidRequest take(UUID id) {
        ValidRequest kept = recent.asMap().remove(id);
        if (kept != null) {
            return kept;
        }
        Document stored = store.parts(id, List.of(JobPart.REQUEST)).get(JobPart.REQUEST);
        if (stored == null) {
            throw JobFault.notFound(id);
        }
        return reader.job(stored.as(Submission.class));
    }
}
