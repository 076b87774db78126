package dev.separatrix.job;

import dev.separatrix.job.JobSummary.JobError;
import dev.separatrix.job.JobSummary.Progress;
import org.jspecify.annotations.Nullable;

/** What a worker reports of the job that it runs. */
record RunState(
        JobStatus status,
        Progress progress,
        double planningSeconds,
        double contractionSeconds,
        @Nullable JobError error) {

    /** A job that waits in the queue shows the progress that it will resume from. */
    static RunState queued(Kept kept) {
        return new RunState(
                JobStatus.QUEUED,
                new Progress(kept.fraction(), null),
                kept.planningSeconds(),
                kept.contractionSeconds(),
                null);
    }
}
