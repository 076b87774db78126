package dev.separatrix.job;

import dev.separatrix.circuit.Wording;
import dev.separatrix.simulation.request.Requests;
import dev.separatrix.simulation.request.Submission;
import dev.separatrix.simulation.request.ValidRequest;
import dev.separatrix.support.Place;
import dev.separatrix.support.Refusal;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Turns a submission into a stored job, once for each idempotency key. */
@Component
class Submissions {
    private final Requests reader;
    private final StoredRequests requests;
    private final JobStore store;
    private final JobQueue queue;
    private final int queueLength;
    private final Admission admission;

    Submissions(Requests reader, StoredRequests requests, JobStore store, JobQueue queue, Settings settings) {
        this.reader = reader;
        this.requests = requests;
        this.store = store;
        this.queue = queue;
        queueLength = settings.limits().queueLength();
        admission = new Admission(queueLength, store::countQueued);
    }

    UUID submit(Caller owner, Submission submission, @Nullable String keyText) {
        if (keyText == null) {
            return add(owner, submission, null).orElseThrow(this::queueFull);
        }
        var key = IdempotencyKey.of(keyText, submission);
        // The last look finds a twin that raced this submission, and may have taken the last place in the queue.
        return earlier(owner, key, keyText)
                .or(() -> add(owner, submission, key))
                .or(() -> earlier(owner, key, keyText))
                .orElseThrow(this::queueFull);
    }

    /** Empty if the queue is full or the key is taken. */
    private Optional<UUID> add(Caller owner, Submission submission, @Nullable IdempotencyKey key) {
        ValidRequest request = reader.job(submission);
        Lane lane = Sizing.lane(submission, request);
        var job = new JobStore.NewJob(UUID.randomUUID(), owner, lane, Document.of(submission), key);
        boolean stored = admission.admit(() -> {
            requests.keep(job.id(), lane, request);
            return store.insert(job);
        });
        if (!stored) {
            requests.forget(job.id());
            return Optional.empty();
        }
        queue.wake(lane);
        return Optional.of(job.id());
    }

    private Optional<UUID> earlier(Caller owner, IdempotencyKey key, String keyText) {
        return store.findByKey(owner, key).map(first -> {
            if (!first.requestHash().equals(key.requestHash())) {
                throw Refusal.invalid(
                        "idempotency_key_reused",
                        Place.NOWHERE,
                        "The Idempotency-Key " + Wording.quote(keyText) + " belongs to job " + first.job()
                                + ", which had another body or other parameters. Give each new job a new key.");
            }
            return first.job();
        });
    }

    private JobFault queueFull() {
        return new JobFault(
                JobFault.Kind.QUEUE_FULL, "The queue holds " + queueLength + " jobs, its limit; try again later.");
    }
}
