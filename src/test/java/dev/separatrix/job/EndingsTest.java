package dev.separatrix.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** The ways in which the service itself puts an end to a job. */
class EndingsTest {
    @TempDir
    Path dataDir;

    @Test
    void aJobThatOutgrowsTheHeapOrOutlastsItsTimeoutFailsAndTheServiceGoesOn() throws IOException {
        try (var service = new ServiceProcess(
                dataDir, List.of(), "--separatrix.memory=240MB", "--separatrix.limits.result-entries=16000000")) {
            Client client = service.client();

            // The result and its copy, 233 MB, fit a budget that is set too high for this heap.
            String vector = "{\"re\":[" + String.join(",", Collections.nCopies(2700, "1")) + "]}";
            String outerProduct = "{\"equation\":\"a,b->ab\",\"shapes\":[[2700],[2700]],\"tensors\":[%s,%s]}";
            JsonNode large =
                    client.ended(client.submit("memoryBytes=250000000", outerProduct.formatted(vector, vector)));
            assertThat(large.at("/error/code").asString()).as(large.toString()).isEqualTo("out_of_memory");

            // Times are predicted for vector instructions, which this process lacks.
            String spins = new Spins(29).network();
            double predicted = client.ended(client.submit(Spins.SLICED.replace("600000", "0.001"), spins))
                    .at("/plan/estimatedSeconds")
                    .doubleValue();
            JsonNode slow = client.ended(client.submit(Spins.SLICED.replace("600000", "" + 1.01 * predicted), spins));
            assertThat(slow.at("/error/code").asString()).as(slow.toString()).isEqualTo("timeout");
            assertThat(slow.has("plan")).isTrue();

            client.assertBellIsRight(client.submitBell());
        }
    }

    @Test
    void aJobIsStoppedAtTheLimitOnRunTimeAndDeletedAfterTheRetention() {
        try (var service =
                new Replica(dataDir, List.of(), "--separatrix.retention=2s", "--separatrix.limits.run-time=1s")) {
            Client client = service.client();
            String job = client.submit("planOnly=true", "{\"generator\":{\"family\":\"sycamore53\",\"cycles\":20}}");

            assertThat(client.ended(job).at("/error/detail").asString()).contains("the limit of 1 s");
            Client.eventually(() -> client.code(job), code -> code == 404);
        }
    }
}
