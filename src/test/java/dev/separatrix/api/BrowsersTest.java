package dev.separatrix.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.separatrix.api.RunningService.Reply;
import java.net.http.HttpRequest.BodyPublishers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a web page can and cannot do with a service that has no keys. */
class BrowsersTest {
    private static final String MARKUP = "<script>alert(1)</script>";

    private final RunningService service = RunningService.shared();

    @ParameterizedTest
    @ValueSource(strings = {"https://other.example", "null"})
    void aForeignPageCannotSubmit(String origin) {
        String before = service.get("/v1/jobs?limit=1").body();

        Reply reply = service.send(
                service.request("/v1/jobs").header("Origin", origin).POST(BodyPublishers.ofString(Samples.BELL)));

        ProblemsTest.assertProblem(reply, 403, "foreign_origin");
        assertThat(service.get("/v1/jobs?limit=1").body()).isEqualTo(before);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/v1/jobs", "/actuator/info", "/"})
    void aForeignNameReadsNothing(String path) {
        assertThat(service.raw("GET " + path, "Host: other.example", "X-Forwarded-Host: localhost"))
                .contains(" 403", "application/problem+json", "\"foreign_host\"", "allowed-hosts");
    }

    @Test
    void theOwnPageWorksThroughATunnel() {
        assertThat(service.raw("GET /v1/jobs", "Host: localhost:9999", "Origin: http://localhost:9999"))
                .startsWith("HTTP/1.1 200");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/", "/swagger-ui/index.html", "/v1/jobs", "/v1/nothing"})
    void onlyOwnScriptsRunAndNoTypeIsGuessed(String path) {
        Reply reply = service.get(path);

        assertThat(reply.header("X-Content-Type-Options")).isEqualTo("nosniff");
        assertThat(reply.header("Content-Security-Policy"))
                .startsWith("default-src 'self';")
                .doesNotContain("script-src");
        assertThat(reply.header("Content-Security-Policy").contains("unsafe-inline"))
                .isEqualTo(path.startsWith("/swagger-ui/"));
    }

    @Test
    void aPictureIsSandboxedAndHoldsNoneOfTheUsersText() {
        String job = service.submit("wait=60", """
                {"inputs": [["%1$s"], ["%1$s"]], "output": [], "sizes": {"%1$s": 2}, "name": "%1$s",
                 "positions": [[0, 0], [1, 0]]}""".formatted(MARKUP));

        Reply picture = service.get(job + "/hierarchy.svg");

        assertThat(picture.body()).contains("<svg").doesNotContain("script");
        assertThat(picture.header("Content-Security-Policy")).isEqualTo("default-src 'none'; sandbox");
    }

    @Test
    void textThatARefusalRepeatsStaysInItsJson() {
        Reply reply = service.send(service.request("/v1/jobs?%0D%0ASet-Cookie:a=b")
                .header("Accept", "text/html")
                .POST(BodyPublishers.ofString(MARKUP)));

        ProblemsTest.assertProblem(reply, 422, "unknown_parameter");
        assertThat(reply.text("/detail")).contains("<U+000D><U+000A>Set-Cookie");
        assertThat(reply.header("Set-Cookie")).isEmpty();
    }
}
