package dev.separatrix;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.context.properties.ConfigurationPropertiesScan;
import org.springframework.boot.webmvc.autoconfigure.error.ErrorMvcAutoConfiguration;

/** Starts the service. Boot's error page is left out, so that every error is a problem document. */
@SpringBootApplication(exclude = ErrorMvcAutoConfiguration.class, proxyBeanMethods = false)
@ConfigurationPropertiesScan
public class SeparatrixApplication {
    private SeparatrixApplication() {}

    public static void main(String[] args) {
        SpringApplication.run(SeparatrixApplication.class, args);
    }
}
