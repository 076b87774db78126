package dev.separatrix.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.separatrix.api.RunningService.Reply;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class AnswersTest {
    private static final String GENERATOR = "{\"generator\": {\"family\": \"iqp\", \"size\": 4, \"seed\": 5}}";

    private final RunningService service = RunningService.shared();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            amplitude=11                | /result/amplitudes/0/re          | 0.7071067811865476
            amplitude=00,1*             | /result/amplitudes/2/probability | 0.5
            observable=Z0+Z1            | /result/value                    | 1
            observable=Z0%2BZ1          | /result/value                    | 0
            observable=Z0*Z1            | /result/value                    | 1
            observable=2*X0*X1-Y0Y1+0.5 | /result/value                    | 3.5
            probabilities=1,0           | /result/probabilities/11         | 0.5
            projector=0:+,1:+           | /result/value                    | 0.5
            precision=single            | /result/value                    | 0.5
            """)
    void aFileIsTheBodyAndTheUrlTheQuery(String query, String pointer, double expected) {
        Reply reply = service.post("/v1/jobs?wait=60&" + query, Samples.BELL);

        assertThat(reply.status()).as(reply.body()).isEqualTo(200);
        assertThat(reply.number(pointer)).isCloseTo(expected, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"application/x-www-form-urlencoded", "application/json", "text/plain;charset=x", "nonsense"})
    void theContentTypeDoesNotMatter(String type) {
        byte[] file = "// 5% & rising, déjà\r\nqreg q[1];\r\nry(pi/3+pi/3) q[0];".getBytes(StandardCharsets.UTF_16);

        Reply reply = service.send(service.request("/v1/jobs?wait=60&amplitude=1")
                .header("Content-Type", type)
                .header("Accept", "text/html")
                .POST(BodyPublishers.ofByteArray(file)));

        assertThat(reply.status()).as(reply.body()).isEqualTo(200);
        assertThat(reply.number("/result/amplitudes/0/probability")).isCloseTo(0.75, within(1e-12));
    }

    @Test
    void classicalBitsReadTheirLastMeasurement() {
        String program = "qreg q[2]; creg c[3]; x q[1]; measure q[0] -> c[0]; measure q[1] -> c[0];";

        Reply reply = service.post("/v1/jobs?wait=60&clbits=2,0", program);

        assertThat(reply.number("/result/probabilities/01")).isCloseTo(1, within(1e-12));
    }

    @Test
    void aNetworkRunsAlongItsOwnPath() {
        String job = service.submit("wait=60", """
                {"equation": "ab,bc,c", "shapes": [[2, 2], [2, 2], [2]], "linearPath": [[0, 1], [0, 1]],
                 "slicedIndices": ["c"],
                 "tensors": [{"re": [1, 2, 3, 4]}, {"re": [0, 1, 1, 0]}, {"re": [1, 0], "im": [0, 1]}]}""");

        assertThat(service.get(job + "/result").json().at("/tensor/re").toString())
                .isEqualTo("[2.0,4.0]");
        assertThat(service.get(job + "/result").json().at("/tensor/im").toString())
                .isEqualTo("[1.0,3.0]");
        JsonNode plan = service.get(job + "/plan").json();
        assertThat(plan.get("linearPath").toString()).isEqualTo("[[0,1],[0,1]]");
        assertThat(plan.get("slicedIndices").toString()).isEqualTo("[\"c\"]");
    }

    @Test
    void aPlanningJobServesEveryPartButAResult() {
        String job = service.submit("wait=60&planOnly=true&planner=sphere", GENERATOR);

        JsonNode hierarchy = service.get(job + "/hierarchy").json();
        List<Integer> inLeaves = hierarchy.findValues("tensors").stream()
                .flatMap(JsonNode::valueStream)
                .map(JsonNode::intValue)
                .sorted()
                .toList();
        assertThat(inLeaves)
                .isNotEmpty()
                .isEqualTo(IntStream.range(0, hierarchy.get("balls").size())
                        .boxed()
                        .toList());
        assertThat(service.get(job + "/hierarchy.svg?levels=2").body()).contains("<svg");
        assertThat(service.get(job + "/bounds").json())
                .isEqualTo(service.get(job).json().get("bounds"));
        assertThat(service.get(job + "/request").text("/body")).isEqualTo(GENERATOR);
        assertThat(service.get(job + "/result").status()).isEqualTo(409);
        assertThat(service.get(job + "/result").text("/code")).isEqualTo("not_available");
    }

    @ParameterizedTest
    @ValueSource(strings = {"qasm", "json"})
    void aDownloadedCircuitIsTheSameCircuit(String format) {
        String generator = "{\"generator\": {\"family\": \"iqp\", \"size\": 3, \"seed\": 5}}";
        String query = "/v1/jobs?wait=60&planner=greedy&amplitude=000000000";

        Reply original = service.post(query, generator);
        Reply copy = service.post(
                query, service.post("/v1/circuits?format=" + format, generator).body());

        for (String part : List.of("/result/amplitudes/0/re", "/result/amplitudes/0/im")) {
            assertThat(copy.number(part)).isCloseTo(original.number(part), within(1e-12));
        }
        assertThat(original.number("/result/amplitudes/0/probability")).isGreaterThan(1e-9);
    }

    @Test
    void aGeneratorsStreamedBoundsAreThoseOfItsGates() {
        String gates = service.post("/v1/circuits?format=json", GENERATOR).body();

        assertThat(service.post("/v1/bounds", GENERATOR).json().get("theorem2"))
                .isEqualTo(service.post("/v1/bounds", gates).json().required("theorem2"));
    }

    @Test
    void actuatorReportsHealthVectorsAndJobs() {
        service.submit("wait=60", Samples.BELL);

        assertThat(service.get("/actuator/health").text("/status")).isEqualTo("UP");
        assertThat(service.get("/actuator/info").text("/engine/vectorized")).isEqualTo("true");
        assertThat(service.get("/actuator/prometheus").body())
                .containsPattern("separatrix_jobs_ended_total\\{status=\"succeeded\"} [1-9]");
        assertThat(service.get("/actuator/env").status()).isEqualTo(404);
    }
}
