package dev.separatrix.bounds;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(description = "Theorem 1 with the planar separator theorem in place of spheres.")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Theorem1Planar(
        boolean applies,
        @Nullable String reason,
        @Nullable Double log2Operations,
        @Schema(description = "Tensors.") @Nullable Long n,

        @Schema(description = "Log2 of the entries of the largest tensor.") @Nullable
        Double log2M)
        implements Bound {
    static Theorem1Planar of(long n, double log2M) {
        return new Theorem1Planar(true, null, Formulas.planar((double) n, log2M), n, log2M);
    }

    static Theorem1Planar none(String reason) {
        return new Theorem1Planar(false, reason, null, null, null);
    }
}
