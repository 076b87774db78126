package dev.separatrix.job;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.Locale;
import org.springframework.stereotype.Component;

/** The job metrics; docs/configuration.md lists them. */
@Component
class JobMetrics {
    private final MeterRegistry registry;

    JobMetrics(MeterRegistry registry, JobStore store) {
        this.registry = registry;
        for (JobStatus status : JobStatus.values()) {
            if (status.ended()) {
                registry.counter("separatrix.jobs.ended", "status", tag(status));
            } else {
                Gauge.builder("separatrix.jobs.active", () -> store.count(status))
                        .description("Jobs that have not ended")
                        .tag("status", tag(status))
                        .register(registry);
            }
        }
    }

    void ended(JobSummary job) {
        registry.counter("separatrix.jobs.ended", "status", tag(job.status())).increment();
        time("queued", job.timings().queuedSeconds());
        time("planning", job.timings().planningSeconds());
        time("contraction", job.timings().contractionSeconds());
    }

    private void time(String phase, double seconds) {
        if (seconds > 0) {
            registry.timer("separatrix.jobs.phase", "phase", phase).record(Duration.ofNanos((long) (seconds * 1e9)));
        }
    }

    private static String tag(JobStatus status) {
        return status.name().toLowerCase(Locale.ROOT);
    }
}
