package dev.separatrix.bounds;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(description = "The first bound of Theorem 2: any circuit whose qubits have positions.")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Theorem2(
        boolean applies,
        @Nullable String reason,
        @Nullable Double log2Operations,

        @Schema(description = "Dimensions of the layout.") @Nullable
        Integer d,

        @Schema(description = "Two-qubit gates on each qubit, summed over the qubits.") @Nullable
        Long sumF,

        @Schema(description = "The most two-qubit gates on one qubit.") @Nullable
        Integer maxF,

        @Schema(description = "l: the length of the longest gate.") @Nullable
        Double range,

        @Schema(description = "r: the least distance between two qubits.") @Nullable
        Double minDistance)
        implements Bound {
    static Theorem2 of(GateCounts counts, Geometry geometry) {
        int d = geometry.dimension();
        double value = Formulas.circuit(counts.sum(), counts.max(), d, geometry.stretch());
        return new Theorem2(true, null, value, d, counts.sum(), counts.max(), geometry.range(), geometry.minDistance());
    }

    static Theorem2 none(String reason) {
        return new Theorem2(false, reason, null, null, null, null, null, null);
    }
}
