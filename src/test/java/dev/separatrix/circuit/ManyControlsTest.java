package dev.separatrix.circuit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ManyControlsTest {
    private static Gate random(int controls, int targets) {
        var random = new Random(31L * controls + targets);
        boolean[] values = new boolean[controls];
        IntStream.range(0, controls).forEach(control -> values[control] = random.nextBoolean());
        return Gates.controlled(
                Gate.unitary(
                        Unitaries.random(1 << targets, random),
                        IntStream.range(0, targets).toArray()),
                IntStream.range(targets, targets + controls).toArray(),
                values);
    }

    @ParameterizedTest
    @CsvSource({"3, 1", "6, 1", "2, 2", "4, 2", "1, 3", "2, 3"})
    void decomposesExactly(int controls, int targets) {
        Gate gate = random(controls, targets);
        List<Gate> steps = Decomposition.of(gate);
        assertThat(steps).allMatch(step -> step.arity() <= 2).hasSizeLessThanOrEqualTo((int) Decomposition.size(gate));
        Unitaries.assertSame(Unitaries.of(gate.arity(), steps), Unitaries.of(gate.arity(), List.of(gate)));
    }

    @Test
    void growsQuadratically() {
        assertThat(Decomposition.of(random(200, 1))).hasSizeLessThan(2 * 205 * 205);
    }
}
