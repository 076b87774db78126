package dev.separatrix.job;

import dev.separatrix.job.JobSummary.JobError;
import dev.separatrix.job.JobSummary.Progress;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** The phases of one run in time, and the forecast of its end. */
final class RunClock {
    /** The share of the work after which the observed pace counts as much as the prediction. */
    private static final double TRUST_FRACTION = 0.05;

    private final LongSupplier nanoTime;
    private final long started;
    private @Nullable Long planned;
    private @Nullable Long contracting;
    private double estimatedSeconds;
    private double fraction;

    RunClock(LongSupplier nanoTime) {
        this.nanoTime = nanoTime;
        started = nanoTime.getAsLong();
    }

    synchronized void planned(double estimate) {
        planned = nanoTime.getAsLong();
        estimatedSeconds = estimate;
    }

    synchronized void contracting() {
        contracting = nanoTime.getAsLong();
    }

    synchronized void progress(double done) {
        if (done > fraction) {
            fraction = Math.min(1, done);
        }
    }

    double seconds() {
        return (double) (nanoTime.getAsLong() - started) / 1e9;
    }

    synchronized double contractionSeconds() {
        return contracting == null ? 0 : (double) (nanoTime.getAsLong() - contracting) / 1e9;
    }

    synchronized RunState running() {
        JobStatus status = contracting == null ? JobStatus.PLANNING : JobStatus.CONTRACTING;
        return state(status, new Progress(fraction, planned == null ? null : remainingSeconds()), null);
    }

    synchronized RunState succeeded() {
        return state(JobStatus.SUCCEEDED, new Progress(1, 0.0), null);
    }

    synchronized RunState failed(JobError error) {
        return state(JobStatus.FAILED, new Progress(fraction, null), error);
    }

    private double remainingSeconds() {
        double total = (contractionSeconds() + TRUST_FRACTION * estimatedSeconds) / (fraction + TRUST_FRACTION);
        return Math.min(Double.MAX_VALUE, total) * (1 - fraction);
    }

    private RunState state(JobStatus status, Progress progress, @Nullable JobError error) {
        double planning = planned == null ? seconds() : (double) (planned - started) / 1e9;
        return new RunState(status, progress, planning, contractionSeconds(), error);
    }
}
