package dev.separatrix.bounds;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(description = "The cost of the sphere hierarchy, counted from its tree.")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Certificate(
        boolean applies,
        @Nullable String reason,
        @Nullable Double log2Operations,

        @Schema(description = "Splits in the hierarchy.") @Nullable
        Integer separators,

        @Schema(description = "The lower of `theorem1` and `theorem2`; absent if neither applies.") @Nullable
        Double log2Bound,

        @Schema(description = "Whether `log2Operations` is at most `log2Bound`.") @Nullable
        Boolean withinBound)
        implements Bound {
    static Certificate of(double log2Operations, int separators, @Nullable Double log2Bound) {
        // A single tensor takes no operation, and JSON has no logarithm of zero.
        double counted = Math.max(0, log2Operations);
        return new Certificate(
                true, null, counted, separators, log2Bound, log2Bound == null ? null : counted <= log2Bound);
    }

    static Certificate none(String reason) {
        return new Certificate(false, reason, null, null, null, null);
    }
}
