package dev.separatrix.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.separatrix.api.RunningService.Reply;
import java.io.ByteArrayInputStream;
import java.net.http.HttpRequest.BodyPublishers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProblemsTest {
    private final RunningService service = RunningService.shared();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GET    | /v1/nothing                                         | ''         | 404 | not_found
            GET    | /v1/jobs/17                                         | ''         | 404 | job_not_found
            GET    | /v1/jobs/00000000-0000-0000-0000-000000000000/plan  | ''         | 404 | job_not_found
            GET    | /v1/jobs/00000000-0000-0000-0000-000000000000?wait=600 | ''      | 404 | job_not_found
            PUT    | /v1/jobs                                            | a=b        | 405 | method_not_allowed
            QUERY  | /v1/jobs                                            | ''         | 405 | method_not_allowed
            GET    | /login                                              | ''         | 404 | not_found
            GET    | /actuator/env                                       | ''         | 404 | not_found
            TRACE  | /v1/jobs                                            | ''         | 405 | method_not_allowed
            GET    | /v1/jobs?status=DONE                                | ''         | 422 | invalid_parameter
            GET    | /v1/jobs?limit=0                                    | ''         | 422 | invalid_parameter
            GET    | /v1/jobs?page=2                                     | ''         | 422 | unknown_parameter
            POST   | /v1/jobs                                            | ''         | 400 | empty_body
            POST   | /v1/jobs                                            | {"circuit" | 400 | malformed_json
            POST   | /v1/jobs?wait=601                                   | qreg q[1]; | 422 | invalid_parameter
            POST   | /v1/jobs?wait=NaN                                   | qreg q[1]; | 422 | invalid_parameter
            POST   | /v1/jobs?amplitude=00                               | qreg q[1]; | 422 | invalid_bitstring
            POST   | /v1/bounds                                          | {}         | 422 | missing_field
            POST   | /v1/circuits?format=pdf                             | qreg q[1]; | 422 | invalid_parameter
            """)
    void everyErrorIsAProblemAndStoresNothing(String method, String path, String body, int status, String code) {
        String before = service.get("/v1/jobs?limit=1").body();

        Reply reply = service.send(service.request(path).method(method, BodyPublishers.ofString(body)));

        assertProblem(reply, status, code);
        assertThat(service.get("/v1/jobs?limit=1").body()).isEqualTo(before);
    }

    @Test
    void aProblemGivesLineAndPointer() {
        Reply reply = service.post("/v1/jobs", "{\"circuit\": {\"source\": \"qreg q[1];\\nh q[4];\"}}");

        assertThat(reply.number("/line")).isEqualTo(2);
        assertThat(reply.text("/pointer")).isEqualTo("/circuit/source");
    }

    @Test
    void aBodyOverTheLimitIsRefusedWithOrWithoutALength() {
        byte[] body = new byte[RunningService.BODY_LIMIT + 1];
        var chunked = BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body));

        assertProblem(
                service.send(service.request("/v1/jobs").POST(BodyPublishers.ofByteArray(body))),
                413,
                "body_too_large");
        assertProblem(service.send(service.request("/v1/jobs").POST(chunked)), 413, "body_too_large");
    }

    @Test
    void anUnknownEncodingIsRefused() {
        var request = service.request("/v1/jobs")
                .header("Content-Encoding", "br")
                .POST(BodyPublishers.ofString(Samples.BELL));

        assertProblem(service.send(request), 415, "unsupported_media_type");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /v1/jobs?limit=%zz | malformed_url
            /v1/jobs?limit={1} | bad_request
            /v1/jobs;a=b       | bad_request
            //v1/jobs          | bad_request
            /page/../v1/jobs   | bad_request
            /v1/jobs/%2e%2e    | bad_request
            /v1/jobs/a%0Ab     | bad_request
            /v1/jobs/a%2Fb     | bad_request
            """)
    void aUrlThatNoClientLibraryWouldSendIsAProblemToo(String path, String code) {
        assertThat(service.raw("GET " + path))
                .contains(" 400", "application/problem+json", "\"code\":\"" + code + "\"");
    }

    static void assertProblem(Reply reply, int status, String code) {
        assertThat(reply.status()).as(reply.body()).isEqualTo(status);
        assertThat(reply.header("Content-Type")).startsWith("application/problem+json");
        assertThat(reply.text("/code")).isEqualTo(code);
        assertThat(reply.text("/detail")).isNotBlank().doesNotContain("Exception");
    }
}
