package dev.separatrix.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import java.net.http.HttpRequest.BodyPublishers;
import java.time.Duration;
import java.util.Collections;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class MetricsTest {
    private static final int SIDE = 20;

    private final RunningService service = RunningService.shared();

    @Test
    void countsTheWorkOfAMatrixProduct() {
        String matrix = "{\"re\":[" + String.join(",", Collections.nCopies(SIDE * SIDE, "0.5")) + "]}";
        String product = "{\"equation\":\"ab,bc->ac\",\"shapes\":[[%d,%<d],[%<d,%<d]],\"tensors\":[%s,%<s]}"
                .formatted(SIDE, matrix);
        double flops = value("separatrix_flops_total");
        double slices = value("separatrix_slices_total");
        double seconds = value("separatrix_contraction_actual_seconds_total{engine=\"local\"}");

        service.awaitStatus(service.submit("wait=60", product), "SUCCEEDED");

        assertThat(value("separatrix_flops_total") - flops).isCloseTo(8.0 * SIDE * SIDE * SIDE, withinPercentage(1));
        assertThat(value("separatrix_slices_total") - slices).isEqualTo(1);
        assertThat(value("separatrix_contraction_actual_seconds_total{engine=\"local\"}"))
                .isGreaterThan(seconds);
    }

    @Test
    void showsARunningJobsMemoryAndWork() {
        double flops = value("separatrix_flops_total");
        String job = service.submit(Samples.LONG_CONTRACTION, Samples.allPairs());
        try {
            service.awaitStatus(job, "CONTRACTING");
            assertThat(value("separatrix_memory_reserved_bytes"))
                    .isPositive()
                    .isLessThanOrEqualTo(value("separatrix_memory_budget_bytes"));
            await().atMost(Duration.ofMinutes(1)).until(() -> value("separatrix_flops_total") > flops);
        } finally {
            service.delete(job);
        }
        await().atMost(Duration.ofMinutes(1)).until(() -> value("separatrix_memory_reserved_bytes") == 0);
    }

    @Test
    void nothingThatAClientChoosesBecomesALabel() {
        String word = "UNBOUNDED";
        String id = UUID.randomUUID().toString();
        for (String path : new String[] {
            "/" + word,
            "/v1/" + word,
            "/v1/jobs/" + word,
            "/v1/jobs/" + id + "/result",
            "/v1/jobs/" + id + "/" + word,
            "/v1/jobs?status=" + word,
            "/v1//" + word + ";a=b",
            "/actuator/" + word,
            "/actuator/health/" + word,
            "/swagger-ui/" + word,
            "/v3/api-docs/" + word
        }) {
            service.get(path);
        }
        service.send(service.request("/v1/jobs").method(word, BodyPublishers.noBody()));
        service.send(service.request("/v1/" + word).header("Origin", "http://" + word + ".example"));

        assertThat(scrape()).contains("uri=\"/v1/jobs/{id}\"").doesNotContainIgnoringCase(word, id);
    }

    private String scrape() {
        return service.get("/actuator/prometheus").body();
    }

    private double value(String series) {
        return scrape().lines()
                .filter(line -> line.startsWith(series + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(series.length())))
                .findAny()
                .orElseThrow(() -> new AssertionError("There is no series " + series));
    }
}
