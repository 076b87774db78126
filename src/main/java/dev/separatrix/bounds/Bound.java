package dev.separatrix.bounds;

import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** What all bounds share: either a value with its inputs, or the reason why there is none. */
public interface Bound {
    @Schema(
            description = "Whether there is a value. If false, `reason` is the only other field.",
            requiredMode = Schema.RequiredMode.REQUIRED)
    boolean applies();

    @Schema(description = "Why the bound does not apply.")
    @Nullable
    String reason();

    @Schema(description = "Log2 of the scalar operations: multiplications and additions.")
    @Nullable
    Double log2Operations();
}
