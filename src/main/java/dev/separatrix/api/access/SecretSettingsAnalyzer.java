package dev.separatrix.api.access;

import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.boot.context.properties.bind.UnboundConfigurationPropertiesException;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;

/** Reports a faulty setting that may hold a secret. Spring Boot's own reports would print the value. */
@Order(Ordered.HIGHEST_PRECEDENCE)
class SecretSettingsAnalyzer extends AbstractFailureAnalyzer<BindException> {
    private static final ConfigurationPropertyName ACCESS = ConfigurationPropertyName.of("separatrix.access");
    private static final ConfigurationPropertyName KEYS = ACCESS.append("keys");

    @Override
    protected @Nullable FailureAnalysis analyze(Throwable failure, BindException fault) {
        if (fault.getCause() instanceof UnboundConfigurationPropertiesException unbound) {
            String names = unbound.getUnboundProperties().stream()
                    .map(SecretSettingsAnalyzer::describe)
                    .collect(Collectors.joining(", "));
            return report("There is no setting " + names + ".", fault);
        }
        if (fault.getName().equals(KEYS) || KEYS.isAncestorOf(fault.getName())) {
            return report("Each key is set under a name of its own: " + KEYS + ".<name>=<secret>.", fault);
        }
        return fault.getName().equals(ACCESS)
                        && NestedExceptionUtils.getMostSpecificCause(fault) instanceof IllegalArgumentException rule
                ? report(rule.getMessage() + ".", fault)
                : null;
    }

    private static String describe(ConfigurationProperty property) {
        return property.getName() + (property.getOrigin() == null ? "" : " (" + property.getOrigin() + ")");
    }

    private static FailureAnalysis report(String description, BindException fault) {
        return new FailureAnalysis(
                description, "Correct the setting; docs/configuration.md and docs/access.md list them all.", fault);
    }
}
