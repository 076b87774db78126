package dev.separatrix.circuit.families;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(
        name = "Generator",
        description = "A seeded random circuit. Parameters default to the paper's; one of another family is refused.")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record FamilySpec(
        @Schema(
                allowableValues = {"iqp", "sycamore", "cavities", "sycamore53"},
                requiredMode = Schema.RequiredMode.REQUIRED)
        @Nullable
        String family,

        @Schema(description = "L: the lattice has L x L qubits. Required, except that sycamore53 has none.") @Nullable
        Integer size,

        @Schema(description = "The same seed gives the same circuit. Default 1.") @Nullable
        Long seed,

        @Schema(description = "iqp: T. Default L^2.") @Nullable
        Integer timeSteps,

        @Schema(description = "iqp: a free pair gets a gate with probability 3/4 gamma ln(N) / N. Default 3.") @Nullable
        Double gamma,

        @Schema(
                description = "iqp: which gates of a time step keep a qubit from a two-qubit gate. Default anyGate.",
                allowableValues = {"anyGate", "twoQubitGate"})
        @Nullable
        String blockedBy,

        @Schema(description = "sycamore: q, the periods of eight cycles. Default 5.") @Nullable
        Integer periods,

        @Schema(description = "sycamore: p, the probability that a qubit sits out a period. Default 0.88.") @Nullable
        Double inaccessibleProbability,

        @Schema(description = "cavities: S, the edge of a cavity in space and time. Default 5.") @Nullable
        Integer cavitySize,

        @Schema(description = "cavities: there are alpha L time steps. Default 0.1.") @Nullable
        Double alpha,

        @Schema(description = "cavities: the width of the Gaussian with which a cavity is kept. Default 10.") @Nullable
        Double sigma,

        @Schema(description = "cavities: the mean number of cavities tried. Default 50000 (L / 200)^3.5.") @Nullable
        Double lambda,

        @Schema(description = "sycamore53: the layers of two-qubit gates. Default 20.") @Nullable
        Integer cycles) {}
