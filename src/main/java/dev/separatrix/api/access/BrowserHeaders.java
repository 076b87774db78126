package dev.separatrix.api.access;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.ObjectPostProcessor;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.HeadersConfigurer;
import org.springframework.security.web.header.HeaderWriterFilter;

/** Tells browsers to run nothing but the service's own scripts, to guess no types and to store no answers. */
final class BrowserHeaders {
    private static final String OWN_FILES = "default-src 'self'; img-src 'self' data: blob:; object-src 'none';"
            + " base-uri 'none'; form-action 'self'; frame-ancestors 'self'";
    private static final String SWAGGER_UI = OWN_FILES + "; style-src 'self' 'unsafe-inline'";
    private static final String PICTURE = "default-src 'none'; sandbox";

    private BrowserHeaders() {}

    static void configure(HeadersConfigurer<HttpSecurity> headers) {
        headers.defaultsDisabled()
                .contentTypeOptions(Customizer.withDefaults())
                .cacheControl(Customizer.withDefaults())
                .addHeaderWriter(BrowserHeaders::writePolicy)
                .addObjectPostProcessor(new ObjectPostProcessor<HeaderWriterFilter>() {
                    /** Written later, they would race with the thread that answers a waiting request. */
                    @Override
                    public <F extends HeaderWriterFilter> F postProcess(F filter) {
                        filter.setShouldWriteHeadersEagerly(true);
                        return filter;
                    }
                });
    }

    private static void writePolicy(HttpServletRequest request, HttpServletResponse response) {
        String path = request.getServletPath();
        String policy = path.startsWith("/swagger-ui/") ? SWAGGER_UI : OWN_FILES;
        response.setHeader("Content-Security-Policy", path.endsWith(".svg") ? PICTURE : policy);
    }
}
