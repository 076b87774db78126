package dev.separatrix.api;

import dev.separatrix.circuit.read.TextDecoding;
import dev.separatrix.job.Settings;
import dev.separatrix.support.Place;
import dev.separatrix.support.Refusal;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.Locale;
import java.util.Objects;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.web.server.ResponseStatusException;

/** Reads a request's body as text, whatever its content type says. */
@Component
class Bodies {
    private final int limitBytes;

    Bodies(Settings settings) {
        limitBytes = Math.toIntExact(settings.limits().bodySize().toBytes());
    }

    String text(HttpServletRequest request) {
        requirePlain(request);
        if (request.getContentLengthLong() > limitBytes) {
            throw tooLarge(request.getContentLengthLong() + " bytes");
        }
        byte[] bytes = read(request);
        if (bytes.length > limitBytes) {
            throw tooLarge("more");
        }
        return TextDecoding.decode(bytes);
    }

    private byte[] read(HttpServletRequest request) {
        try {
            return request.getInputStream().readNBytes(limitBytes + 1);
        } catch (IOException broken) {
            throw Refusal.unreadable("incomplete_body", Place.NOWHERE, "The body broke off before its end.");
        }
    }

    private static void requirePlain(HttpServletRequest request) {
        String type = Objects.requireNonNullElse(request.getContentType(), "");
        if (type.toLowerCase(Locale.ROOT).startsWith("multipart/")) {
            throw new ResponseStatusException(
                    HttpStatus.UNSUPPORTED_MEDIA_TYPE,
                    "A multipart upload is not supported; send the file as the body, as curl --data-binary @FILE does.");
        }
        String encoding = request.getHeader(HttpHeaders.CONTENT_ENCODING);
        if (encoding != null && !encoding.equalsIgnoreCase("identity")) {
            throw new ResponseStatusException(
                    HttpStatus.UNSUPPORTED_MEDIA_TYPE, "A compressed body is not supported; send it as plain text.");
        }
    }

    private ResponseStatusException tooLarge(String size) {
        return new ResponseStatusException(
                HttpStatus.CONTENT_TOO_LARGE, "A body may have " + limitBytes + " bytes; this one has " + size + ".");
    }
}
