package dev.separatrix.bounds;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(description = "The baseline that evolves a state vector step by step.")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record StateVectorBound(
        boolean applies,
        @Nullable String reason,
        @Nullable Double log2Operations,

        @Schema(description = "T: a family's own count, or else the circuit's depth.") @Nullable
        Integer timeSteps,

        @Schema(description = "N: all qubits.") @Nullable Integer qubits,

        @Schema(description = "Qubits with a two-qubit gate; the others stay out of the vector.") @Nullable
        Integer activeQubits)
        implements Bound {
    static StateVectorBound of(int timeSteps, int qubits, int activeQubits) {
        if (timeSteps == 0 || qubits == 0) {
            return none("The circuit has no gates.");
        }
        double value = Formulas.stateVector(timeSteps, qubits, activeQubits);
        return new StateVectorBound(true, null, value, timeSteps, qubits, activeQubits);
    }

    static StateVectorBound none(String reason) {
        return new StateVectorBound(false, reason, null, null, null, null);
    }
}
