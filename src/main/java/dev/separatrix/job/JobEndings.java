package dev.separatrix.job;

import java.util.UUID;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.springframework.stereotype.Component;

/** What follows the end of a job, once. */
@Component
class JobEndings {
    private static final Logger LOG = LoggerFactory.getLogger(JobEndings.class);

    private final JobStore store;
    private final Waiters waiters;
    private final JobMetrics metrics;

    JobEndings(JobStore store, Waiters waiters, JobMetrics metrics) {
        this.store = store;
        this.waiters = waiters;
        this.metrics = metrics;
    }

    void ended(UUID id) {
        store.find(id).ifPresent(this::record);
        waiters.announce(id);
    }

    private void record(JobSummary job) {
        metrics.ended(job);
        try (var context = MDC.putCloseable("job", job.id().toString())) {
            LOG.info(
                    "{}{} after {} ms of planning and {} ms of contraction",
                    job.status(),
                    job.error() == null ? "" : " (" + job.error().code() + ")",
                    Math.round(1000 * job.timings().planningSeconds()),
                    Math.round(1000 * job.timings().contractionSeconds()));
        }
    }
}
