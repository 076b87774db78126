package dev.separatrix.api;

import dev.separatrix.support.Place;
import dev.separatrix.support.Refusal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.apache.tomcat.util.http.fileupload.MultipartStream;
import org.springframework.http.MediaType;

/** Takes the file out of a multipart body, in memory. */
final class Uploads {
    private Uploads() {}

    static byte[] onlyPart(byte[] body, String contentType) {
        try {
            var parts = new MultipartStream(new ByteArrayInputStream(body), boundary(contentType), null);
            if (!parts.skipPreamble()) {
                throw malformed("has no part");
            }
            var content = new ByteArrayOutputStream(body.length);
            parts.readHeaders();
            parts.readBodyData(content);
            if (parts.readBoundary()) {
                throw malformed("has more than one part");
            }
            return content.toByteArray();
        } catch (IOException | IllegalArgumentException unreadable) {
            throw malformed("does not match its content type, or is cut short");
        }
    }

    private static byte[] boundary(String contentType) {
        String boundary = MediaType.parseMediaType(contentType).getParameter("boundary");
        if (boundary == null) {
            throw malformed("has no boundary in its content type");
        }
        return boundary.replace("\"", "").getBytes(StandardCharsets.ISO_8859_1);
    }

    private static Refusal malformed(String fault) {
        return Refusal.unreadable(
                "malformed_multipart",
                Place.NOWHERE,
                "The multipart body " + fault
                        + ". Send one file, as curl -F file=@bell.qasm does, with query and options in the URL.");
    }
}
