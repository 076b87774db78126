package dev.separatrix.bounds;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(description = "The second bound of Theorem 2: nearest-neighbour gates in the plane.")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Theorem2Planar(
        boolean applies,
        @Nullable String reason,
        @Nullable Double log2Operations,

        @Schema(description = "With the exponent that the theorem states, half of what its proof gives.") @Nullable
        Double log2OperationsAsPrinted,

        @Schema(description = "Vertices of the network made planar: the sum of f (2 + f / 2).") @Nullable
        Double n)
        implements Bound {
    /** The identity tensors that the proof puts where bonds cross have 4^4 entries. */
    private static final int LOG2_M_PROVED = 8;

    private static final int LOG2_M_PRINTED = 4;

    static Theorem2Planar of(double n) {
        return new Theorem2Planar(true, null, Formulas.planar(n, LOG2_M_PROVED), Formulas.planar(n, LOG2_M_PRINTED), n);
    }

    static Theorem2Planar none(String reason) {
        return new Theorem2Planar(false, reason, null, null, null);
    }
}
