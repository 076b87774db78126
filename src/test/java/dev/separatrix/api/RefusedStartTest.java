package dev.separatrix.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatRuntimeException;

import dev.separatrix.SeparatrixApplication;
import java.nio.file.Path;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.boot.web.server.WebServerFactory;

@ExtendWith(OutputCaptureExtension.class)
class RefusedStartTest {
    /** Ends any start that gets as far as a web server, so that not even a broken rule can open a port. */
    private static final class NoServer implements BeanPostProcessor {
        @Override
        public Object postProcessAfterInitialization(Object bean, String name) {
            if (bean instanceof WebServerFactory) {
                throw new IllegalStateException("The service was about to listen");
            }
            return bean;
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            server.address=0.0.0.0                          | separatrix.access.open=true
            separatrix.access.keys.lab-a=hush-hush          | at least 16
            separatrix.access.keys=hush-hush-hush-hush      | a name of its own
            separatrix.acess.keys.lab-a=hush-hush-hush-hush | There is no setting separatrix.acess.keys.lab-a
            """)
    void theReportSaysWhatToSetAndShowsNoSecret(
            String setting, String advice, @TempDir Path directory, CapturedOutput log) {
        var application = new SpringApplication(SeparatrixApplication.class);
        application.addInitializers(context -> context.getBeanFactory().addBeanPostProcessor(new NoServer()));

        assertThatRuntimeException()
                .isThrownBy(() -> application.run(RunningService.arguments(directory, "--" + setting)));

        assertThat(log.getAll()).contains(advice).doesNotContain("hush", "about to listen");
    }
}
