package dev.separatrix.job;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.DefaultValue;

/** The settings under {@code separatrix.access}. */
public record AccessSettings(
        @DefaultValue Map<String, String> keys,
        boolean open,
        @DefaultValue List<String> allowedHosts,
        @Nullable String keylessJobsOwner) {}
