package dev.separatrix.simulation.request;

import dev.separatrix.circuit.families.FamilySpec;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

@Schema(description = "One of `source`, `qubits` with `gates`, and `generator`.")
public record CircuitSpec(
        @Schema(description = "OpenQASM or qsim/GRCS text, told apart by content.") @Nullable
        String source,

        @Schema(hidden = true) @Nullable Map<String, Double> parameters,

        @Schema(description = "The number of qubits of a gate list.", minimum = "1") @Nullable
        Integer qubits,

        @Schema(description = "Applied in order to qubits that start in 0.") @Nullable
        List<GateSpec> gates,

        @Nullable FamilySpec generator,

        @Schema(description = "One point per qubit, in 1 to 5 dimensions. Without it the service finds a layout.")
        double @Nullable [][] positions) {

    static CircuitSpec ofSource(String source) {
        return new CircuitSpec(source, null, null, null, null, null);
    }

    @Schema(description = "A standard gate by `name`, or any unitary by `matrix`.")
    public record GateSpec(
            @Schema(description = "A gate of Qiskit's standard library, with Qiskit's matrix.", example = "h") @Nullable
            String name,

            @Schema(description = "Distinct qubits, numbered from 0.")
            int[] qubits,

            @Schema(description = "The named gate's angles, in radians.")
            double @Nullable [] params,

            @Schema(description = "A list of rows. The first listed qubit is the most significant bit.")
            ComplexNumber @Nullable [][] matrix,

            @Schema(hidden = true) ComplexNumber @Nullable [][][] kraus) {}
}
