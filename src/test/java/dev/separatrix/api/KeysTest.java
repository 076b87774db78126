package dev.separatrix.api;

import static dev.separatrix.api.ProblemsTest.assertProblem;
import static org.assertj.core.api.Assertions.assertThat;

import dev.separatrix.api.RunningService.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

@ExtendWith(OutputCaptureExtension.class)
class KeysTest {
    private static final String SECRET = "first-secret-of-the-test";
    private static final String SECRET_IN_A_FILE = "second-secret-of-the-test";

    private static RunningService service;

    @BeforeAll
    static void start(@TempDir Path directory) throws IOException {
        Path secrets = Files.createDirectory(directory.resolve("secrets"));
        Files.writeString(secrets.resolve("separatrix.access.keys.lab-b"), SECRET_IN_A_FILE + "\n");
        service = new RunningService(
                directory,
                "--logging.level.root=info",
                "--separatrix.access.keys.lab-a=" + SECRET,
                "--spring.config.import=configtree:" + secrets + "/");
    }

    @AfterAll
    static void stop() {
        service.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {SECRET, SECRET_IN_A_FILE})
    void aKeyRunsAJobAndWaitsForIt(String secret) {
        Reply reply = service.withKey(secret).post("/v1/jobs?wait=60", Samples.BELL);

        assertThat(reply.text("/status")).isEqualTo("SUCCEEDED");
        assertThat(reply.header("Set-Cookie")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "GET /v1/jobs",
        "POST /v1/jobs",
        "POST /v1/bounds",
        "POST /v1/circuits",
        "DELETE /v1/jobs/00000000-0000-0000-0000-000000000000",
        "GET /v1/jobs/00000000-0000-0000-0000-000000000000/hierarchy.svg",
        "GET /%761/jobs",
        "GET /actuator/env",
        "GET /login"
    })
    void allButThePublicRoutesNeedAKey(String request) {
        assertThat(service.raw(request, "Accept: text/html"))
                .contains(" 401", "WWW-Authenticate: Bearer\r\n", "application/problem+json", "\"unauthorized\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"lab-a", SECRET + "x", "first-secret-of-the-tes", "FIRST-SECRET-OF-THE-TEST"})
    void aWrongKeyIsRefusedAndNotRepeated(String secret) {
        Reply reply = service.withKey(secret).get("/v1/jobs");

        assertProblem(reply, 401, "unauthorized");
        assertThat(reply.header("WWW-Authenticate")).isEqualTo("Bearer error=\"invalid_token\"");
        assertThat(reply.body()).doesNotContain(secret);
    }

    @ParameterizedTest
    @CsvSource({"bearer, 200", "BEARER, 200", "Basic, 401", "Token, 401"})
    void theSchemeIsBearerInAnyCase(String scheme, int status) {
        assertThat(service.raw("GET /v1/jobs", "Authorization: " + scheme + " " + SECRET, "Host: sim.example.org"))
                .startsWith("HTTP/1.1 " + status);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/actuator/health",
                "/actuator/health/liveness",
                "/actuator/health/readiness",
                "/actuator/info",
                "/actuator/prometheus",
                "/v3/api-docs/swagger-config",
                "/swagger-ui/index.html"
            })
    void probesAndDescriptionsNeedNoKeyUnderAnyName(String path) {
        assertThat(service.raw("GET " + path, "Host: separatrix:8080"))
                .startsWith("HTTP/1.1 200")
                .doesNotContain(SECRET, SECRET_IN_A_FILE);
    }

    @Test
    void actuatorExposesHealthInfoAndMetricsOnly() {
        assertThat(service.withKey(SECRET).get("/actuator").json().get("_links").propertyNames())
                .containsExactlyInAnyOrder("self", "health", "health-path", "info", "prometheus");
    }

    @Test
    void theLogNamesTheKeysButHoldsNoSecretAndNoLineThatAUserWrote(CapturedOutput log) {
        String forged = "\\nINFO forged";
        service.raw("GET /v1/jobs", "Authorization: Bearer " + SECRET + "\r");
        RunningService client = service.withKey(SECRET);
        client.post("/v1/jobs", "{\"generator\": {\"family\": \"" + forged + "\"}}");
        client.post("/v1/jobs?wait=60", """
                {"inputs": [["%1$s"]], "output": [], "sizes": {"%1$s": 2}, "tensors": [{"re": [1, 1]}],
                 "name": "%1$s"}""".formatted(forged));
        client.get("/v1/jobs/%0AINFO%20forged");

        assertThat(log.getAll())
                .contains("[lab-a, lab-b]")
                .doesNotContain(SECRET, SECRET_IN_A_FILE, "\nINFO forged", "password");
    }
}
