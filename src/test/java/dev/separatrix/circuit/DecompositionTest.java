package dev.separatrix.circuit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DecompositionTest {
    private final Random random = new Random(7);

    private int[] shuffled(int count) {
        List<Integer> order = new ArrayList<>(IntStream.range(0, count).boxed().toList());
        Collections.shuffle(order, random);
        return order.stream().mapToInt(Integer::intValue).toArray();
    }

    /** Checks the decomposition and returns its number of two-qubit gates. */
    private static long verify(Gate gate) {
        List<Gate> steps = Decomposition.of(gate);
        assertThat(steps).allMatch(step -> step.arity() <= 2);
        Unitaries.assertSame(Unitaries.of(gate.arity(), steps), Unitaries.of(gate.arity(), List.of(gate)));
        return steps.stream().filter(step -> step.arity() == 2).count();
    }

    private long verify(Matrix matrix) {
        return verify(Gate.unitary(matrix, shuffled(Integer.numberOfTrailingZeros(matrix.dimension()))));
    }

    @ParameterizedTest
    @CsvSource({"cz,1", "ccx,6", "ccz,6", "cswap,8", "rccx,3", "rc3x,6", "c3x,14", "c3sqrtx,14", "c4x,30"})
    void namedGatesTakeTheTextbookCounts(String name, int count) {
        assertThat(verify(StandardGates.gate(
                        name, new double[0], shuffled(StandardGates.type(name).qubits()))))
                .isEqualTo(count);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 4, 5, Decomposition.MAX_QUBITS})
    void anyUnitaryIsExact(int qubits) {
        assertThat(verify(Unitaries.random(1 << qubits, random))).isLessThan(1L << (2 * qubits - 1));
    }

    @Test
    void singularBlocksAndRepeatedEigenvaluesAreExact() {
        List<String> names = List.of("h", "x", "s", "cx", "swap", "iswap", "ccx", "ry", "crx");
        for (int trial = 0; trial < 150; trial++) {
            int qubits = 3 + trial % 2;
            List<Gate> gates = new ArrayList<>();
            while (gates.size() <= trial % 7) {
                GateType type = StandardGates.type(names.get(random.nextInt(names.size())));
                double[] tiny = random.ints(type.parameters().size(), 3, 17)
                        .mapToDouble(digits -> Math.pow(10, -digits))
                        .toArray();
                gates.add(StandardGates.gate(
                        type.name(),
                        tiny,
                        IntStream.of(shuffled(qubits)).limit(type.qubits()).toArray()));
            }
            verify(Unitaries.of(qubits, gates));
        }
    }

    @Test
    void structureInABareMatrixKeepsTheCountLow() {
        assertThat(verify(Matrix.identity(32))).isZero();
        assertThat(verify(Matrices.controlled(Unitaries.random(2, random), 2))).isEqualTo(6);
        assertThat(verify(Matrices.controlled(Unitaries.random(4, random), 3))).isLessThanOrEqualTo(32);
    }

    @Test
    void refusesAGateThatIsTooWide() {
        assertThatThrownBy(() -> Decomposition.of(Gate.unitary(Matrix.identity(128), shuffled(7))))
                .hasMessageContaining("at most 6");
    }
}
