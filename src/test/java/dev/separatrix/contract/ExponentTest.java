package dev.separatrix.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.separatrix.contract.Einsums.Case;
import dev.separatrix.network.Structure;
import dev.separatrix.network.Tensor;
import dev.separatrix.plan.Plan;
import dev.separatrix.support.Log2;
import dev.separatrix.support.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Nothing underflows or overflows, wherever the magnitude comes from. */
class ExponentTest {
    @ParameterizedTest
    @EnumSource
    void inputsOfAnyMagnitude(Precision precision) {
        var random = new Random(1);
        for (int i = 0; i < 60; i++) {
            Case problem = i % 20 == 0 ? Einsums.stem(12, 6, 1, random) : Einsums.wild(random);
            List<Tensor> scaled = new ArrayList<>();
            for (Tensor tensor : problem.network().tensors()) {
                int shift = new int[] {1023, -1000, 140, -140, 31, -31}[random.nextInt(6)];
                scaled.add(new Tensor(scale(tensor.re(), shift), scale(tensor.im(), shift), tensor.exponent() - shift));
            }
            Tensor result = run(problem.structure(), problem.plan(), precision, scaled);
            ContractionTest.assertClose(result, NaiveEinsum.of(problem.network()), 1e-4);
        }
    }

    @Test
    void aHundredThousandSteps() {
        int steps = 100_000;
        int[][] inputs = new int[steps + 1][];
        Arrays.setAll(inputs, i -> i == 0 ? new int[] {0} : new int[] {i - 1, i});
        var structure = new Structure(inputs, new int[] {steps}, twos(steps + 1));
        List<Tensor> tensors = new ArrayList<>(Collections.nCopies(steps + 1, real(0.25, 0.25, 0.25, -0.25)));
        tensors.set(0, real(1, 0));
        // The matrix squared is an eighth of the identity.
        Tensor result = run(structure, Einsums.inOrder(steps + 1), Precision.SINGLE, tensors);
        assertThat(log2(result, 0)).isEqualTo(-1.5 * steps);
        assertThat(result.re()[1]).isZero();
    }

    /** Each pair of steps shrinks every entry, with no sign of it in the operands' largest entries. */
    @ParameterizedTest
    @EnumSource
    void tensorsThatShrinkBetweenFusedSteps(Precision precision) {
        int rank = 14;
        int pairs = 24;
        int shrink = precision == Precision.DOUBLE ? 400 : 60;
        Engine.warmUp();
        List<int[]> inputs = new ArrayList<>(List.of(IntStream.range(0, rank).toArray()));
        double[] ones = new double[1 << rank];
        Arrays.fill(ones, 1);
        List<Tensor> tensors = new ArrayList<>(List.of(real(ones)));
        for (int step = 0; step < 2 * pairs; step++) {
            inputs.add(new int[] {3});
            tensors.add(step % 2 == 0 ? real(1, Math.scalb(1.0, -shrink)) : real(Math.scalb(1.0, -shrink), 1));
        }
        var structure = new Structure(inputs.toArray(int[][]::new), inputs.get(0), twos(rank));
        Plan plan = Einsums.inOrder(inputs.size());
        assertThat(Contraction.compile(structure, plan, precision).program().once())
                .anyMatch(instruction -> instruction.operands().length > 8);
        Tensor result = run(structure, plan, precision, tensors);
        assertThat(IntStream.range(0, ones.length)
                        .mapToDouble(i -> log2(result, i))
                        .distinct())
                .containsExactly((double) -shrink * pairs);
    }

    @ParameterizedTest
    @EnumSource
    void slicesOfVeryDifferentSizes(Precision precision) {
        var structure = new Structure(new int[][] {{0}, {0}}, new int[0], new int[] {5});
        Tensor vector = real(0, 0x1p-900, 0x3p900, 0x4p900, 0x1p-900);
        var plan = new Plan(Einsums.inOrder(2).tree(), new int[] {0}, "sliced");
        Tensor result = run(structure, plan, precision, List.of(vector, vector));
        assertThat(log2(result, 0)).isCloseTo(1800 + Log2.of(25), within(1e-9));
    }

    /** The sum is longer than one call of the kernel, and all its weight is in the first. */
    @Test
    void aLongSumOfATinyInputInSinglePrecision() {
        var structure = new Structure(new int[][] {{0}}, new int[0], new int[] {1000});
        double[] entries = new double[1000];
        entries[0] = 0x1p-500;
        assertThat(log2(run(structure, Einsums.inOrder(1), Precision.SINGLE, List.of(real(entries))), 0))
                .isEqualTo(-500);
    }

    @Test
    void refusesEntriesThatAreNotFinite() {
        var structure = new Structure(new int[][] {{0}}, new int[] {0}, twos(1));
        for (double bad : new double[] {Double.NaN, Double.NEGATIVE_INFINITY}) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> run(structure, Einsums.inOrder(1), Precision.DOUBLE, List.of(real(bad, 1))))
                    .withMessageContaining("not finite");
        }
    }

    private static Tensor run(Structure structure, Plan plan, Precision precision, List<Tensor> tensors) {
        return Contraction.compile(structure, plan, precision).run(tensors, Workers.SERIAL, Long.MAX_VALUE, done -> {});
    }

    private static double log2(Tensor tensor, int entry) {
        return Log2.of(tensor.re()[entry]) + tensor.exponent();
    }

    private static Tensor real(double... entries) {
        return new Tensor(entries, new double[entries.length]);
    }

    private static double[] scale(double[] values, int shift) {
        return Arrays.stream(values).map(value -> Math.scalb(value, shift)).toArray();
    }

    private static int[] twos(int count) {
        return IntStream.generate(() -> 2).limit(count).toArray();
    }
}
