package dev.separatrix.api;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.separatrix.api.RunningService.Reply;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;

class UploadsTest {
    private static final String MULTIPART = "multipart/form-data; boundary=\"cut\"";
    private static final byte[] BELL = Samples.BELL.getBytes(UTF_16);

    private final RunningService service = RunningService.shared();

    private Reply send(byte[] body, String header, String value) {
        return service.send(service.request("/v1/jobs?amplitude=11&wait=60")
                .header(header, value)
                .POST(BodyPublishers.ofByteArray(body)));
    }

    private static byte[] gzip(byte[] bytes) throws IOException {
        var packed = new ByteArrayOutputStream();
        try (var stream = new GZIPOutputStream(packed)) {
            stream.write(bytes);
        }
        return packed.toByteArray();
    }

    private static byte[] form(byte[] file, int copies) {
        String part = "--cut\r\nContent-Disposition: form-data; name=\"file\"; filename=\"bell\"\r\n\r\n"
                + new String(file, ISO_8859_1) + "\r\n";
        return (part.repeat(copies) + "--cut--\r\n").getBytes(ISO_8859_1);
    }

    @Test
    void everyWrappingGivesTheSameAnswer() throws IOException {
        assertThat(new Reply[] {
                    send(gzip(BELL), "Content-Encoding", "gzip"),
                    send(gzip(BELL), "Content-Type", "application/x-www-form-urlencoded"),
                    send(form(BELL, 1), "Content-Type", MULTIPART),
                    send(form(gzip(BELL), 1), "Content-Type", MULTIPART)
                })
                .allSatisfy(reply ->
                        assertThat(reply.number("/result/amplitudes/0/re")).isCloseTo(Math.sqrt(0.5), within(1e-14)));
    }

    @Test
    void theLimitHoldsAfterDecompression() throws IOException {
        assertThat(send(gzip(new byte[RunningService.BODY_LIMIT + 1]), "Content-Encoding", "gzip")
                        .status())
                .isEqualTo(413);
    }

    @Test
    void brokenWrappingIsRefused() throws IOException {
        assertThat(send(Arrays.copyOf(gzip(BELL), 20), "Content-Encoding", "gzip")
                        .text("/code"))
                .isEqualTo("malformed_gzip");
        assertThat(send(form(BELL, 2), "Content-Type", MULTIPART).text("/detail"))
                .contains("more than one part");
        assertThat(send(BELL, "Content-Type", MULTIPART).text("/code")).isEqualTo("malformed_multipart");
    }
}
