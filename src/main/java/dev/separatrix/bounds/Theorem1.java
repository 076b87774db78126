package dev.separatrix.bounds;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(description = "Theorem 1: the bound for a network of tensors in balls, bonded balls meeting.")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Theorem1(
        boolean applies,
        @Nullable String reason,
        @Nullable Double log2Operations,
        @Schema(description = "Tensors.") @Nullable Long n,

        @Schema(description = "Dimensions of the space.") @Nullable
        Integer d,

        @Schema(description = "The most balls over one point.") @Nullable
        Long k,

        @Schema(description = "False if `k` is an upper bound.") @Nullable
        Boolean exact,

        @Schema(description = "Log2 of the entries of the largest tensor.") @Nullable
        Double log2M)
        implements Bound {
    static Theorem1 of(long n, int d, long k, boolean exact, double log2M) {
        return new Theorem1(true, null, Formulas.sphere((double) n, d, (double) k, log2M), n, d, k, exact, log2M);
    }

    static Theorem1 none(String reason) {
        return new Theorem1(false, reason, null, null, null, null, null, null);
    }
}
