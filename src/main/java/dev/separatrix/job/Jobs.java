package dev.separatrix.job;

import dev.separatrix.simulation.report.HierarchyReport;
import dev.separatrix.simulation.request.Requests;
import dev.separatrix.simulation.request.Submission;
import dev.separatrix.simulation.request.ValidRequest;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.springframework.stereotype.Service;

/** All that can be done with jobs. A method throws a {@link JobFault} when the job's state does not allow it. */
@Service
public class Jobs {
    private final Requests reader;
    private final StoredRequests requests;
    private final JobStore store;
    private final JobQueue queue;
    private final JobRunner runner;
    private final JobEndings endings;
    private final Waiters waiters;
    private final int queueLength;
    private final Object admission = new Object();

    Jobs(
            Requests reader,
            StoredRequests requests,
            JobStore store,
            JobQueue queue,
            JobRunner runner,
            JobEndings endings,
            Waiters waiters,
            Settings settings) {
        this.reader = reader;
        this.requests = requests;
        this.store = store;
        this.queue = queue;
        this.runner = runner;
        this.endings = endings;
        this.waiters = waiters;
        queueLength = settings.limits().queueLength();
    }

    /** Validates and stores a job. When this returns, the job survives a crash. */
    public UUID submit(Submission submission) {
        ValidRequest request = reader.job(submission);
        Map<JobPart, Document> parts = Map.of(JobPart.REQUEST, Document.of(submission));
        UUID id = UUID.randomUUID();
        synchronized (admission) {
            if (store.count(JobStatus.QUEUED) >= queueLength) {
                throw new JobFault(
                        JobFault.Kind.QUEUE_FULL,
                        "The queue holds " + queueLength + " jobs, its limit; try again later.");
            }
            requests.keep(id, request);
            store.insert(id, parts, () -> queue.add(id));
        }
        queue.wake();
        return id;
    }

    public JobSummary find(UUID id) {
        return store.find(id).orElseThrow(() -> JobFault.notFound(id));
    }

    /** Completes when the job has ended or is gone, or the time is up. Do no work on the completing thread. */
    public CompletableFuture<Void> whenEnded(UUID id, Duration patience) {
        CompletableFuture<Void> waiter = waiters.add(id, patience);
        if (store.find(id).map(job -> job.status().ended()).orElse(true)) {
            waiters.announce(id);
        }
        return waiter;
    }

    /** Jobs submitted before the one that the cursor stands for. */
    public JobPage list(Collection<JobStatus> statuses, long cursor, int limit) {
        return store.page(statuses, cursor, limit);
    }

    /** Those of the parts that exist so far. */
    public Map<JobPart, Document> parts(UUID id, Collection<JobPart> wanted) {
        return store.parts(id, wanted);
    }

    public Document part(UUID id, JobPart part) {
        // The state is read first: a job that had ended by then has all the parts it will ever have.
        JobSummary job = find(id);
        Document document = store.parts(id, List.of(part)).get(part);
        if (document == null) {
            throw JobFault.missing(part, job);
        }
        return document;
    }

    public HierarchyReport hierarchy(UUID id) {
        var hierarchy = part(id, JobPart.HIERARCHY).as(HierarchyDocument.class);
        var backdrop = part(id, JobPart.BACKDROP).as(HierarchyDocument.Backdrop.class);
        return new HierarchyReport(hierarchy.toHierarchy(), backdrop.qubits(), backdrop.gates());
    }

    /** Cancelling twice is harmless. */
    public void cancel(UUID id) {
        runner.flush(id);
        if (store.cancel(id)) {
            release(id);
            endings.ended(id);
            return;
        }
        JobStatus status = find(id).status();
        if (status != JobStatus.CANCELLED) {
            throw new JobFault(JobFault.Kind.ALREADY_ENDED, "The job has already ended " + status + ".");
        }
    }

    /** Stops the job if it runs, and removes it with all its parts. */
    public void delete(UUID id) {
        if (!store.delete(id)) {
            throw JobFault.notFound(id);
        }
        release(id);
        waiters.announce(id);
    }

    private void release(UUID id) {
        runner.abandon(id);
        requests.forget(id);
    }
}
