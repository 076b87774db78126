package dev.separatrix.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.separatrix.api.RunningService.Reply;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The service has one job slot, so a job that succeeds after a long one shows that the long one really stopped. */
class LifeCycleTest {
    private static final String LATTICE = "{\"generator\": {\"family\": \"sycamore53\", \"cycles\": 12}}";

    private final RunningService service = RunningService.shared();

    @AfterEach
    void theSlotIsFreeAgain() {
        service.get("/v1/jobs?status=QUEUED,PLANNING,CONTRACTING")
                .json()
                .get("jobs")
                .forEach(job -> service.delete("/v1/jobs/" + job.get("id").asString()));
        assertThat(service.post("/v1/jobs?wait=60", Samples.BELL).text("/status"))
                .isEqualTo("SUCCEEDED");
    }

    @Test
    void cancellingInPlanningWakesThoseWhoWait() {
        Reply accepted = service.post("/v1/jobs?wait=0.05&planOnly=true&planSeconds=600", LATTICE);
        String job = accepted.header("Location");
        service.awaitStatus(job, "PLANNING");
        var waiting = service.begin(service.request(job + "?wait=600"));

        assertThat(accepted.status()).isEqualTo(202);
        assertThat(service.get(job + "/plan").text("/code")).isEqualTo("not_ready");
        assertThat(service.post(job + "/cancel", "").text("/status")).isEqualTo("CANCELLED");
        assertThat(waiting.join().text("/status")).isEqualTo("CANCELLED");
        assertThat(service.post(job + "/cancel", "").status()).isEqualTo(200);
    }

    @Test
    void aCancelledContractionKeepsItsPlanAndBounds() {
        String job = service.submit(Samples.LONG_CONTRACTION, Samples.allPairs());
        service.awaitStatus(job, "CONTRACTING");
        assertThat(service.get(job).number("/progress/remainingSeconds")).isPositive();

        service.post(job + "/cancel", "");

        assertThat(service.get(job + "/plan").number("/log2Multiplications")).isGreaterThanOrEqualTo(42);
        assertThat(service.get(job + "/bounds").status()).isEqualTo(200);
        assertThat(service.get(job + "/result").text("/code")).isEqualTo("not_available");
    }

    @Test
    void deletingARunningJobAnswersThoseWhoWait() {
        String job = service.submit(Samples.LONG_CONTRACTION, Samples.allPairs());
        service.awaitStatus(job, "CONTRACTING");
        var waiting = service.begin(service.request(job + "?wait=600"));

        assertThat(service.delete(job).status()).isEqualTo(204);

        assertThat(waiting.join().text("/code")).isEqualTo("job_not_found");
        assertThat(service.delete(job).status()).isEqualTo(404);
    }

    @Test
    void aContractionPredictedToOutlastItsTimeoutFailsWithItsPlan() {
        Reply job = service.post("/v1/jobs?wait=60&planner=greedy&timeoutSeconds=0.5", Samples.allPairs());

        assertThat(job.text("/status")).isEqualTo("FAILED");
        assertThat(job.text("/error/code")).isEqualTo("too_expensive");
        assertThat(job.number("/plan/estimatedSeconds")).isGreaterThan(0.5);
    }

    @Test
    void aFullQueueRefusesAndThenDrains() {
        String blocker = service.submit(Samples.LONG_CONTRACTION, Samples.allPairs());
        service.awaitStatus(blocker, "CONTRACTING");
        List<String> queued = Stream.generate(() -> service.submit("amplitude=11", Samples.BELL))
                .limit(RunningService.QUEUE_LENGTH)
                .toList();

        Reply refused = service.post("/v1/jobs", Samples.BELL);
        service.post(blocker + "/cancel", "");

        assertThat(refused.status()).isEqualTo(429);
        assertThat(refused.header("Retry-After")).isNotEmpty();
        assertThat(queued)
                .allSatisfy(job -> assertThat(service.get(job + "?wait=60").text("/result/amplitudes/0/bitstring"))
                        .isEqualTo("11"));
    }

    @Test
    void ofCancelAndFinishExactlyOneWins() {
        for (int round = 0; round < 30; round++) {
            String job = service.submit("wait=0.00" + round % 10, Samples.BELL);

            boolean cancelled = service.post(job + "/cancel", "").status() == 200;

            assertThat(service.get(job + "?wait=60").text("/status")).isEqualTo(cancelled ? "CANCELLED" : "SUCCEEDED");
            assertThat(service.get(job + "/result").status()).isEqualTo(cancelled ? 409 : 200);
        }
    }

    @Test
    void pagesRunFromNewestToOldestWithoutGaps() {
        var newestFirst = new ArrayList<String>();
        IntStream.range(0, 4)
                .forEach(job -> newestFirst.add(
                        0, service.post("/v1/jobs?wait=60", Samples.BELL).text("/id")));

        Reply first = service.get("/v1/jobs?status=SUCCEEDED&limit=2");
        service.submit("wait=60", Samples.BELL);
        Reply second = service.get("/v1/jobs?status=SUCCEEDED&limit=2&cursor=" + first.text("/nextCursor"));

        assertThat(Stream.of(first, second).flatMap(page -> page.json().findValuesAsString("id").stream()))
                .containsExactlyElementsOf(newestFirst);
        assertThat(service.get("/v1/jobs?status=PLANNING").body()).isEqualTo("{\"jobs\":[]}");
    }
}
