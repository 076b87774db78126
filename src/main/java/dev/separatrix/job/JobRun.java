package dev.separatrix.job;

import dev.separatrix.bounds.Bounds;
import dev.separatrix.job.JobSummary.JobError;
import dev.separatrix.simulation.SimulationListener;
import dev.separatrix.simulation.report.HierarchyReport;
import dev.separatrix.simulation.report.PlanReport;
import dev.separatrix.simulation.report.Result;
import dev.separatrix.support.Cancellation;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * One claimed job while it runs. What the simulator reports is collected here and written on the next tick, so that
 * the work never waits for the database and a short job is written only once.
 */
final class JobRun implements SimulationListener, Cancellation {
    private static final double PROGRESS_SECONDS = 0.5;
    private static final double SHORT_JOB_SECONDS = 0.05;

    /** Why the work was told to stop. */
    enum Stop {
        CLAIM_LAPSED,
        SHUTDOWN,
        TIMEOUT,
        RUN_TIME_LIMIT
    }

    private final Claim claim;
    private final JobStore store;
    private final RunClock clock = new RunClock(System::nanoTime);
    private final AtomicReference<Stop> stop = new AtomicReference<>();
    private final Object writing = new Object();
    private final Map<JobPart, Document> unwritten = new EnumMap<>(JobPart.class);
    private final Set<String> warnings = new LinkedHashSet<>();
    private int warningsWritten;
    private volatile boolean news = true;
    private volatile double writtenAt;
    private volatile double timeoutSeconds = Double.POSITIVE_INFINITY;

    JobRun(Claim claim, JobStore store) {
        this.claim = claim;
        this.store = store;
    }

    @Override
    public synchronized void warning(String text) {
        warnings.add(text);
        news = true;
    }

    @Override
    public void hierarchy(HierarchyReport report) {
        add(Map.of(
                JobPart.HIERARCHY, Document.of(HierarchyDocument.of(report.hierarchy())),
                JobPart.BACKDROP, Document.of(new HierarchyDocument.Backdrop(report.qubits(), report.gates()))));
    }

    @Override
    public void bounds(Bounds bounds) {
        add(Map.of(JobPart.BOUNDS, Document.of(bounds)));
    }

    @Override
    public void planned(PlanReport plan) {
        add(Map.of(JobPart.PLAN, Document.of(plan), JobPart.PLAN_SUMMARY, Document.of(plan.summary())));
        clock.planned(plan.summary().estimatedSeconds());
    }

    @Override
    public void contracting() {
        clock.contracting();
        news = true;
    }

    @Override
    public void progress(double fraction) {
        clock.progress(fraction);
    }

    @Override
    public boolean requested() {
        return stop.get() != null;
    }

    /** The first reason stands. */
    void stop(Stop reason) {
        stop.compareAndSet(null, reason);
    }

    @Nullable
    Stop stopReason() {
        return stop.get();
    }

    void limitContraction(double seconds) {
        timeoutSeconds = seconds;
    }

    double timeoutSeconds() {
        return timeoutSeconds;
    }

    /** Enforces the limits on time and writes what is due. */
    void tick(double runTimeLimit) {
        double now = clock.seconds();
        if (clock.contractionSeconds() > timeoutSeconds) {
            stop(Stop.TIMEOUT);
        } else if (now > runTimeLimit) {
            stop(Stop.RUN_TIME_LIMIT);
        }
        if (now - writtenAt > (news ? SHORT_JOB_SECONDS : PROGRESS_SECONDS)) {
            flush();
        }
    }

    void flush() {
        synchronized (writing) {
            news = false;
            write(clock.running(), Map.of());
        }
    }

    /** False if the job was cancelled or deleted first. */
    boolean succeed(@Nullable Result result) {
        RunState state = clock.succeeded();
        return write(state, result == null ? Map.of() : Map.of(JobPart.RESULT, Document.of(result)));
    }

    boolean fail(JobError error) {
        return write(clock.failed(error), Map.of());
    }

    void handBack() {
        store.handBack(claim);
    }

    private synchronized void add(Map<JobPart, Document> parts) {
        unwritten.putAll(parts);
        news = true;
    }

    private boolean write(RunState state, Map<JobPart, Document> last) {
        synchronized (writing) {
            Map<JobPart, Document> parts = unwrittenParts();
            parts.putAll(last);
            boolean held = store.write(claim, state, parts);
            written(parts);
            if (!held) {
                stop(Stop.CLAIM_LAPSED);
            }
            return held;
        }
    }

    private synchronized Map<JobPart, Document> unwrittenParts() {
        if (warnings.size() > warningsWritten) {
            unwritten.put(JobPart.WARNINGS, Document.of(List.copyOf(warnings)));
            warningsWritten = warnings.size();
        }
        return new EnumMap<>(unwritten);
    }

    /** A part that was replaced during the write stays due. */
    private synchronized void written(Map<JobPart, Document> parts) {
        parts.forEach(unwritten::remove);
        writtenAt = clock.seconds();
    }
}
