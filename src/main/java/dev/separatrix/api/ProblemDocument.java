package dev.separatrix.api;

import dev.separatrix.support.Place;
import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;

@Schema(name = "Problem", description = "An error, after RFC 9457.")
record ProblemDocument(
        @Schema(description = "The name of the HTTP status.")
        String title,

        @Schema(description = "The HTTP status.") int status,

        @Schema(description = "A stable name to branch on.", example = "unknown_field")
        String code,

        @Schema(description = "Place, value and rule, in words.")
        String detail,

        @Schema(description = "The line in the circuit's text, or in malformed JSON, from 1.") @Nullable
        Integer line,

        @Schema(description = "The column in that line, from 1.") @Nullable
        Integer column,

        @Schema(description = "A JSON pointer into the body.", example = "/circuit/gates/3/qubits") @Nullable
        String pointer) {
    private static final String RETRY_SECONDS = "5";

    static ProblemDocument of(HttpStatus status, String code, String detail, Place place) {
        return new ProblemDocument(
                status.getReasonPhrase(), status.value(), code, detail, place.line(), place.column(), place.pointer());
    }

    static ProblemDocument of(HttpStatus status, String code, String detail) {
        return of(status, code, detail, Place.NOWHERE);
    }

    /** For errors that HTTP itself defines. The codes are spelt out because the names of statuses change. */
    static ProblemDocument ofProtocol(int status, String detail) {
        HttpStatus known = HttpStatus.resolve(status);
        String code = switch (status) {
            case 404 -> "not_found";
            case 405 -> "method_not_allowed";
            case 406 -> "not_acceptable";
            case 413 -> "body_too_large";
            case 415 -> "unsupported_media_type";
            case 500 -> "internal_error";
            case 503 -> "unavailable";
            default -> "bad_request";
        };
        return of(known == null ? HttpStatus.BAD_REQUEST : known, code, detail);
    }

    ResponseEntity.BodyBuilder response() {
        var response = ResponseEntity.status(status).contentType(MediaType.APPLICATION_PROBLEM_JSON);
        return status == 429 || status == 503 ? response.header(HttpHeaders.RETRY_AFTER, RETRY_SECONDS) : response;
    }
}
