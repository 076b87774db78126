package dev.separatrix.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.separatrix.simulation.Simulator;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Several replicas on one PostgreSQL database. */
class ReplicasTest {
    private static final String WORKER = "--separatrix.role=worker";
    private static final String ONE_SLOT = "--separatrix.job-slots=1";
    private static final String SAVED = "Saved .* of SUMS";

    @TempDir
    Path dataDir;

    @Test
    void aJobMovesOnFromAPausedWorkerAndFromADeadOne() throws IOException, SQLException, InterruptedException {
        List<String> database = Postgres.newDatabase().settings();
        var spins = new Spins(30);
        // All three start at once, on a database without tables.
        try (var one = new ServiceProcess(dataDir.resolve("one"), database, WORKER, ONE_SLOT);
                var two = new ServiceProcess(dataDir.resolve("two"), database, WORKER, ONE_SLOT);
                var api = new Replica(dataDir, database, "--separatrix.role=api")) {
            Client client = api.client();
            for (ServiceProcess worker : List.of(one, two)) {
                assertThat(worker.client().code("/actuator/health/readiness")).isEqualTo(200);
                assertThat(worker.client().code("/v1/jobs")).isEqualTo(404);
            }
            bothWorkAndBothStopWhenTold(client);

            String job = client.submit(Spins.SLICED, spins.network());
            Client.eventually(() -> one.hasLogged(job, SAVED) || two.hasLogged(job, SAVED), Boolean::booleanValue);
            ServiceProcess paused = one.hasLogged(job, SAVED) ? one : two;
            ServiceProcess successor = paused == one ? two : one;
            paused.signal("STOP");
            successor.awaitLog(job, SAVED);
            paused.signal("CONT");
            paused.awaitLog(job, "Stopped here");
            paused.terminate();
            assertThat(client.status(job)).isEqualTo("CONTRACTING");
            successor.kill();

            try (var last = new Replica(dataDir, database, WORKER)) {
                JsonNode ended = client.assertIsRight(job, spins);
                assertThat((double) last.bean(Simulator.class).usage().slices())
                        .isPositive()
                        .isLessThan(ended.at("/plan/slices").asDouble());
            }
            assertThat(api.bean(Simulator.class).usage().slices()).isZero();
        }
    }

    @Test
    void anOutageGives503AndLosesNoResult() throws IOException, SQLException {
        Postgres database = Postgres.newDatabase();
        var spins = new Spins(28);
        try (var relay = new Relay(database.port());
                var service = new Replica(dataDir, new Postgres(relay.port(), database.name()).settings())) {
            Client client = service.client();
            Simulator simulator = service.bean(Simulator.class);
            String job = client.submit(Spins.SLICED, spins.network());
            Client.eventually(() -> simulator.usage().reservedBytes(), bytes -> bytes > 0);

            relay.cut();
            for (HttpResponse<String> reply :
                    List.of(client.send("GET", job, ""), client.send("POST", "/v1/jobs", Client.BELL))) {
                assertThat(reply.statusCode()).isEqualTo(503);
                assertThat(reply.headers().firstValue("Retry-After")).isPresent();
            }
            assertThat(client.code("/actuator/health/readiness")).isEqualTo(503);
            assertThat(client.code("/actuator/health/liveness")).isEqualTo(200);
            Client.eventually(() -> simulator.usage().reservedBytes(), bytes -> bytes == 0);
            long slices = simulator.usage().slices();
            relay.mend();

            Client.eventually(() -> client.code("/actuator/health"), code -> code == 200);
            JsonNode ended = client.assertIsRight(job, spins);
            assertThat(simulator.usage().slices())
                    .isEqualTo(slices)
                    .isEqualTo(ended.at("/plan/slices").asLong());
            client.assertBellIsRight(client.submitBell());
        }
    }

    /** Each worker has one slot, so two long jobs run only if neither worker hoards, and a third only if one stops. */
    private static void bothWorkAndBothStopWhenTold(Client client) {
        List<String> running = List.of(client.submitEndlessPlanning(), client.submitEndlessPlanning());
        running.forEach(job -> client.awaitStatus(job, "PLANNING"));
        String third = client.submitEndlessPlanning();
        client.assertBellIsRight(client.submitBell());
        assertThat(client.status(third)).isEqualTo("QUEUED");
        running.forEach(client::cancel);
        client.awaitStatus(third, "PLANNING");
        client.cancel(third);
    }
}
