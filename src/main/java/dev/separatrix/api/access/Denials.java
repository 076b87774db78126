package dev.separatrix.api.access;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.web.AuthenticationEntryPoint;
import org.springframework.security.web.firewall.RequestRejectedException;
import org.springframework.security.web.firewall.RequestRejectedHandler;
import org.springframework.web.servlet.HandlerExceptionResolver;

/** Has the filters' refusals written as problem documents, like those of the routes. */
final class Denials implements AuthenticationEntryPoint, RequestRejectedHandler {
    private final HandlerExceptionResolver problems;

    Denials(HandlerExceptionResolver problems) {
        this.problems = problems;
    }

    @Override
    public void commence(HttpServletRequest request, HttpServletResponse response, AuthenticationException fault) {
        boolean sent = BearerFilter.token(request).isPresent();
        response.setHeader(HttpHeaders.WWW_AUTHENTICATE, sent ? "Bearer error=\"invalid_token\"" : "Bearer");
        String detail = sent
                ? "The API key that was sent is not one of this service's."
                : "This service needs an API key; send it in the header 'Authorization: Bearer KEY'.";
        send(new Denial(HttpStatus.UNAUTHORIZED, "unauthorized", detail), request, response);
    }

    @Override
    public void handle(HttpServletRequest request, HttpServletResponse response, RequestRejectedException fault) {
        String detail = "The URL's path must be plain: without '//', '/./', '/../', ';', control characters, or an"
                + " escaped '.', '/', '\\' or '%'.";
        send(new Denial(HttpStatus.BAD_REQUEST, "bad_request", detail), request, response);
    }

    void send(Denial denial, HttpServletRequest request, HttpServletResponse response) {
        // The status stands even if no document can be written.
        response.setStatus(denial.status().value());
        problems.resolveException(request, response, null, denial);
    }
}
