package dev.separatrix.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class OpenApiDocumentTest {
    private static final Path COMMITTED = Path.of("openapi", "openapi.yaml");
    private static final Path GENERATED = Path.of("target", "openapi.yaml");

    @Test
    void theCommittedDocumentIsTheOneThatTheServiceGenerates() throws IOException {
        String generated = RunningService.shared().get("/v3/api-docs.yaml").body();
        Files.writeString(GENERATED, generated);

        assertThat(COMMITTED)
                .withFailMessage("The API has changed. If that is intended: cp %s %s", GENERATED, COMMITTED)
                .hasSameTextualContentAs(GENERATED);
    }
}
