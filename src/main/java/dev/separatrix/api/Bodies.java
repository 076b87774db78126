package dev.separatrix.api;

import dev.separatrix.circuit.Wording;
import dev.separatrix.circuit.read.TextDecoding;
import dev.separatrix.job.Settings;
import dev.separatrix.support.Place;
import dev.separatrix.support.Refusal;
import jakarta.servlet.http.HttpServletRequest;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.web.server.ResponseStatusException;

/** Reads a request's body as text, out of a multipart upload and gzip if need be. Its content type says nothing else. */
@Component
class Bodies {
    private static final Set<String> ENCODINGS = Set.of("identity", "gzip", "x-gzip");

    private final int limitBytes;

    Bodies(Settings settings) {
        limitBytes = Math.toIntExact(settings.limits().bodySize().toBytes());
    }

    String text(HttpServletRequest request) {
        requireKnownEncoding(request);
        if (request.getContentLengthLong() > limitBytes) {
            throw tooLarge(request.getContentLengthLong() + " bytes");
        }
        byte[] bytes = decompressed(read(request));
        String type = Objects.requireNonNullElse(request.getContentType(), "");
        if (type.toLowerCase(Locale.ROOT).startsWith("multipart/")) {
            bytes = decompressed(Uploads.onlyPart(bytes, type));
        }
        return TextDecoding.decode(bytes);
    }

    private byte[] read(HttpServletRequest request) {
        try {
            return withinLimit(request.getInputStream(), "more");
        } catch (IOException broken) {
            throw Refusal.unreadable("incomplete_body", Place.NOWHERE, "The body broke off before its end.");
        }
    }

    /** No text starts with gzip's two magic bytes, so they decide, with or without a Content-Encoding. */
    private byte[] decompressed(byte[] bytes) {
        if (bytes.length < 2 || bytes[0] != 0x1F || bytes[1] != (byte) 0x8B) {
            return bytes;
        }
        try (var stream = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
            return withinLimit(stream, "more once it is decompressed");
        } catch (IOException damaged) {
            throw Refusal.unreadable(
                    "malformed_gzip",
                    Place.NOWHERE,
                    "The body starts like gzip, but is damaged or cut short. With curl, send it by --data-binary.");
        }
    }

    private byte[] withinLimit(InputStream stream, String excess) throws IOException {
        byte[] bytes = stream.readNBytes(limitBytes + 1);
        if (bytes.length > limitBytes) {
            throw tooLarge(excess);
        }
        return bytes;
    }

    private static void requireKnownEncoding(HttpServletRequest request) {
        String encoding = request.getHeader(HttpHeaders.CONTENT_ENCODING);
        if (encoding != null && !ENCODINGS.contains(encoding.toLowerCase(Locale.ROOT))) {
            throw new ResponseStatusException(
                    HttpStatus.UNSUPPORTED_MEDIA_TYPE,
                    "The content encoding " + Wording.quote(encoding) + " is not supported; send plain text or gzip.");
        }
    }

    private ResponseStatusException tooLarge(String size) {
        return new ResponseStatusException(
                HttpStatus.CONTENT_TOO_LARGE, "A body may have " + limitBytes + " bytes; this one has " + size + ".");
    }
}
