package dev.separatrix.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.separatrix.api.RunningService.Reply;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OwnersTest {
    private static final String SECRET_A = "secret-of-lab-a-for-this-test-only";
    private static final String SECRET_B = "secret-of-lab-b-for-this-test-only";
    private static final List<String> ROUTES =
            List.of("", "?wait=600", "/result", "/bounds", "/plan", "/request", "/hierarchy", "/hierarchy.svg");

    @Test
    void anotherKeysJobDoesNotExistOnAnyRoute(@TempDir Path dataDir) {
        try (var service = new RunningService(
                dataDir, "--separatrix.access.keys.lab-a=" + SECRET_A, "--separatrix.access.keys.lab-b=" + SECRET_B)) {
            RunningService labA = service.withKey(SECRET_A);
            RunningService labB = service.withKey(SECRET_B);
            String ended = submitWithOneIdempotencyKey(labA, "amplitude=11").header("Location");
            String running = labA.submit(Samples.LONG_CONTRACTION, Samples.allPairs());
            Reply ofB = submitWithOneIdempotencyKey(labB, "amplitude=00");

            for (String job : List.of(ended, running)) {
                assertThat(ROUTES)
                        .allSatisfy(route ->
                                assertThat(labB.get(job + route).text("/code")).isEqualTo("job_not_found"));
                assertThat(labB.post(job + "/cancel", "").status()).isEqualTo(404);
                assertThat(labB.delete(job).status()).isEqualTo(404);
            }
            assertThat(ofB.text("/result/amplitudes/0/bitstring")).isEqualTo("00");
            assertThat(labB.get("/v1/jobs").json().findValuesAsString("id")).containsExactly(ofB.text("/id"));
            assertThat(labA.get("/v1/jobs").json().get("jobs")).hasSize(2);
            assertThat(ROUTES)
                    .allSatisfy(route ->
                            assertThat(labA.get(ended + route).status()).isEqualTo(200));
            labA.awaitStatus(running, "CONTRACTING");
        }
    }

    private static Reply submitWithOneIdempotencyKey(RunningService lab, String query) {
        return lab.send(lab.request("/v1/jobs?wait=60&" + query)
                .header("Idempotency-Key", "1")
                .POST(BodyPublishers.ofString(Samples.BELL)));
    }
}
