package dev.separatrix.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * format-1.zip holds the database that release 0.1.0 left when it was killed, and what that release answered for each
 * part of each ended job. It is never made again: every later version must open it.
 */
class FirstFormatTest {
    @TempDir
    Path dataDir;

    @Test
    void everyPartOpensWholeAndTheUnfinishedJobsFinish() throws IOException {
        try (var zip = new ZipInputStream(getClass().getResourceAsStream("/job/format-1.zip"))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                Files.copy(zip, dataDir.resolve(entry.getName()));
            }
        }
        JsonNode answers = JsonMapper.shared().readTree(dataDir.resolve("answers.json"));

        try (var service = new Replica(dataDir, List.of())) {
            Client client = service.client();
            client.assertBellIsRight(answers.get("queued").asString());
            client.assertIsRight(answers.get("killedWhileRunning").asString(), new Spins(28));
            assertThat(answers.get("ended").properties()).hasSize(48).allSatisfy(answer -> {
                String path = answer.getKey();
                JsonNode then = answer.getValue();
                assertThat(client.code(path))
                        .as(path)
                        .isEqualTo(then.get("status").intValue());
                assertHoldsAllOf(then.get("body"), client.get(path), path);
                if (path.endsWith("/hierarchy")) {
                    assertThat(client.code(path + ".svg")).isEqualTo(client.code(path));
                }
            });
            String added = client.submitBell();
            JsonNode listed = client.get("/v1/jobs").get("jobs");
            assertThat(listed).hasSize(11);
            assertThat(added).endsWith(listed.at("/0/id").asString());
            assertThat(client.send("DELETE", answers.get("queued").asString(), "")
                            .statusCode())
                    .isEqualTo(204);
            Client.eventually(() -> service.bean(ClaimStore.class).picked(), List::isEmpty);
        }
    }

    /** Later versions may add fields. */
    private static void assertHoldsAllOf(JsonNode then, JsonNode now, String place) {
        if (then.isObject()) {
            then.properties()
                    .forEach(field ->
                            assertHoldsAllOf(field.getValue(), now.path(field.getKey()), place + "/" + field.getKey()));
        } else {
            assertThat(now).as(place).isEqualTo(then);
        }
    }
}
