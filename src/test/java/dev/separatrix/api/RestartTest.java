package dev.separatrix.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RestartTest {
    @TempDir
    Path dataDir;

    @Test
    void noJobIsLostAndOneThatKeepsDyingIsGivenUp() throws SQLException {
        String finished;
        String running;
        String crashed;
        String deadly;
        try (var service = new RunningService(dataDir)) {
            finished = service.submit("wait=60&amplitude=00", Samples.BELL);
            running = service.submit(Samples.LONG_CONTRACTION, Samples.allPairs());
            service.awaitStatus(running, "CONTRACTING");
            crashed = service.submit("amplitude=11", Samples.BELL);
            deadly = service.submit("amplitude=11", Samples.BELL);
        }
        leaveAsACrashWould(crashed, 0);
        leaveAsACrashWould(deadly, 2);

        try (var service = new RunningService(dataDir)) {
            service.awaitStatus(running, "CONTRACTING");
            service.post(running + "/cancel", "");

            assertThat(service.get(finished).text("/result/amplitudes/0/bitstring"))
                    .isEqualTo("00");
            assertThat(service.get(crashed + "?wait=60").text("/result/amplitudes/0/bitstring"))
                    .isEqualTo("11");
            assertThat(service.get(deadly + "?wait=60").text("/error/code")).isEqualTo("worker_lost");
        }
    }

    private void leaveAsACrashWould(String job, int earlierCrashes) throws SQLException {
        String id = job.substring(job.lastIndexOf('/') + 1);
        try (var database = DriverManager.getConnection("jdbc:h2:file:" + dataDir + "/jobs", "separatrix", "");
                var statement = database.createStatement()) {
            statement.execute("UPDATE job SET status = 'CONTRACTING', interruptions = %d WHERE id = '%s'"
                    .formatted(earlierCrashes, id));
            statement.execute("UPDATE scheduled_tasks SET picked = TRUE, last_heartbeat = NOW() WHERE task_instance = '"
                    + id + "'");
        }
    }
}
