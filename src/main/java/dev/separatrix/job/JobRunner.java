package dev.separatrix.job;

import dev.separatrix.job.JobSummary.JobError;
import dev.separatrix.simulation.Simulator;
import dev.separatrix.simulation.report.Result;
import dev.separatrix.simulation.request.ValidRequest;
import dev.separatrix.support.Refusal;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.springframework.dao.DataAccessException;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;
import org.springframework.transaction.TransactionException;

/** Runs claimed jobs to their end. Whatever goes wrong fails the job and not the service. */
@Component
class JobRunner implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(JobRunner.class);
    private static final int MOST_INTERRUPTIONS = 3;
    private static final long TICK_MILLISECONDS = 50;

    private final JobStore store;
    private final StoredRequests requests;
    private final Simulator simulator;
    private final JobEndings endings;
    private final long runTimeLimit;
    private final Map<UUID, JobRun> running = new ConcurrentHashMap<>();
    private final ScheduledExecutorService ticker =
            Executors.newSingleThreadScheduledExecutor(new CustomizableThreadFactory("job-ticker-"));
    private volatile boolean stopping;

    @SuppressWarnings("FutureReturnValueIgnored") // tick() lets nothing escape, and close() ends it.
    JobRunner(JobStore store, StoredRequests requests, Simulator simulator, JobEndings endings, Settings settings) {
        this.store = store;
        this.requests = requests;
        this.simulator = simulator;
        this.endings = endings;
        runTimeLimit = settings.limits().runTime().toSeconds();
        ticker.scheduleWithFixedDelay(this::tick, TICK_MILLISECONDS, TICK_MILLISECONDS, TimeUnit.MILLISECONDS);
    }

    /** False if the job must stay in the queue, because the service is stopping. */
    boolean run(UUID id) {
        if (stopping) {
            return false;
        }
        Optional<Claim> claim = store.claim(id);
        if (claim.isEmpty()) {
            return true;
        }
        var run = new JobRun(claim.get(), store);
        running.put(id, run);
        MDC.put("job", id.toString());
        try {
            if (stopping) {
                run.stop(JobRun.Stop.SHUTDOWN);
            }
            if (finish(claim.get(), run)) {
                endings.ended(id);
                return true;
            }
            return run.stopReason() != JobRun.Stop.SHUTDOWN;
        } finally {
            MDC.remove("job");
            running.remove(id, run);
        }
    }

    /** Writes what a job that runs here has produced so far. */
    void flush(UUID id) {
        Optional.ofNullable(running.get(id)).ifPresent(JobRun::flush);
    }

    /** Stops the work on a job that was cancelled or deleted. Another process finds out at its next write. */
    void abandon(UUID id) {
        Optional.ofNullable(running.get(id)).ifPresent(run -> run.stop(JobRun.Stop.CLAIM_LAPSED));
    }

    void handBackAll() {
        stopping = true;
        running.values().forEach(run -> run.stop(JobRun.Stop.SHUTDOWN));
    }

    @Override
    public void close() {
        ticker.shutdown();
    }

    /** True if this run ended the job. */
    private boolean finish(Claim claim, JobRun run) {
        if (claim.interruptions() >= MOST_INTERRUPTIONS) {
            return run.fail(new JobError(
                    "worker_lost",
                    "The service died " + claim.interruptions() + " times while it ran this job, so it was given up."));
        }
        try {
            ValidRequest request = requests.take(claim.job());
            request.warnings().forEach(run::warning);
            run.limitContraction(request.options().timeoutSeconds());
            Optional<Result> result = simulator.run(request.problem(), request.options(), run, run);
            return run.succeed(result.orElse(null));
        } catch (DataAccessException | TransactionException notTheJobsFault) {
            throw notTheJobsFault;
        } catch (RuntimeException | VirtualMachineError | AssertionError | LinkageError fault) {
            return run.stopReason() == null ? run.fail(describe(fault)) : stopped(run, run.stopReason());
        }
    }

    private boolean stopped(JobRun run, JobRun.Stop reason) {
        return switch (reason) {
            case CLAIM_LAPSED -> false;
            case SHUTDOWN -> {
                run.handBack();
                LOG.info("Handed back to the queue");
                yield false;
            }
            case TIMEOUT ->
                run.fail(new JobError(
                        "timeout",
                        "The contraction ran for longer than timeoutSeconds, " + run.timeoutSeconds() + "."));
            case RUN_TIME_LIMIT ->
                run.fail(new JobError("timeout", "The job ran for longer than the limit of " + runTimeLimit + " s."));
        };
    }

    private static JobError describe(Throwable fault) {
        if (fault instanceof Refusal refusal) {
            return new JobError(refusal.code(), refusal.detail());
        }
        if (fault instanceof OutOfMemoryError) {
            return new JobError(
                    "out_of_memory",
                    "The heap ran out. Lower memoryBytes, or give the service a larger heap with -Xmx.");
        }
        LOG.error("Failed unexpectedly", fault);
        return new JobError("internal_error", "The job failed unexpectedly; the service's log has the cause.");
    }

    private void tick() {
        try {
            running.values().forEach(run -> run.tick((double) runTimeLimit));
        } catch (RuntimeException | OutOfMemoryError fault) {
            LOG.warn("Progress could not be written: {}", fault.toString());
        }
    }
}
