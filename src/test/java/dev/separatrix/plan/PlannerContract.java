package dev.separatrix.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import dev.separatrix.network.Structure;
import dev.separatrix.support.Refusal;
import dev.separatrix.support.Workers;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What every planner promises. */
public abstract class PlannerContract {
    private static final OptionalDouble NONE = OptionalDouble.empty();

    protected abstract Planner planner();

    protected Plan plan(Structure structure, PlanRequest request) {
        return planner().plan(structure, request, Workers.SERIAL);
    }

    protected static PlanCost cost(Structure structure, Plan plan) {
        return PlanCost.of(structure, plan, MachineModel.REFERENCE);
    }

    @Test
    void plansAnyEinsumAtTheCostItStates() {
        for (int seed = 0; seed < 90; seed++) {
            Structure structure = Structures.random(1 + seed / 2, seed);
            Plan plan = plan(
                    structure,
                    Structures.request(seed % 2 == 0 ? Objective.TIME : Objective.FLOPS, seed, PlanRequest.Hints.NONE));
            assertThat(plan.slicedIndices()).isEmpty();
            assertThat(cost(structure, plan).log2Multiplications())
                    .isCloseTo(Recount.of(structure, plan).log2Multiplications(), within(1e-9));
        }
    }

    @Test
    void keepsToAWidthLimit() {
        for (int seed = 0; seed < 40; seed++) {
            Structure structure = Structures.random(1 + seed, seed);
            int width = (int) Math.ceil(structure.log2Size(structure.output())) + seed % 5;
            Plan plan = plan(structure, Structures.limited(NONE, OptionalDouble.of(width), false));
            assertThat(Recount.of(structure, plan).largestTensor()).isLessThanOrEqualTo(BigInteger.TWO.pow(width));
        }
    }

    @Test
    void keepsToAMemoryBudget() {
        Structure lattice = Structures.lattice(10, 10, 3);
        for (double bytes : new double[] {4e5, 1e6, 2e6}) {
            Plan plan = plan(lattice, Structures.limited(OptionalDouble.of(bytes), NONE, true));
            assertThat(plan.slicedIndices()).isNotEmpty();
            assertThat(cost(lattice, plan).peakBytes()).isLessThanOrEqualTo(bytes);
            assertThat(cost(lattice, plan).log2Multiplications())
                    .isCloseTo(Recount.of(lattice, plan).log2Multiplications(), within(1e-9));
        }
    }

    @Test
    void refusesAnImpossibleBudgetWithOneThatWorks() {
        for (int seed = 0; seed < 20; seed++) {
            Structure structure = Structures.random(1 + seed, seed);
            Refusal refusal = catchThrowableOfType(
                    Refusal.class, () -> plan(structure, Structures.limited(OptionalDouble.of(1), NONE, true)));
            assertThat(refusal.code()).isEqualTo("memory_budget_too_small");
            double least = Double.parseDouble(refusal.detail().replaceAll(".*would do is (\\d+) bytes.*", "$1"));
            Plan plan = plan(structure, Structures.limited(OptionalDouble.of(least), NONE, true));
            assertThat(cost(structure, plan).peakBytes()).isLessThanOrEqualTo(least);
        }
    }

    @Test
    void refusesLimitsThatTheResultAloneBreaks() {
        Structure product = Structures.matrixChain(1 << 15, 2, 1 << 15);
        assertThatThrownBy(() -> plan(product, Structures.limited(NONE, NONE, true)))
                .hasMessageContaining("2^30.00 entries");
        assertThatThrownBy(() -> plan(product, Structures.limited(NONE, OptionalDouble.of(20), false)))
                .hasMessageContaining("would do is 30");
    }

    @Test
    void slicesAPlanThatWillRunDownToJavaArrays() {
        Structure lattice = Structures.lattice(9, 9, 16);
        assertThat(Recount.of(lattice, plan(lattice, Structures.limited(NONE, NONE, true)))
                        .largestTensor())
                .isLessThanOrEqualTo(BigInteger.TWO.pow(PlanRequest.MAX_RUNNABLE_WIDTH));
    }

    @Test
    void countsCostsThatOverflowADouble() {
        Structure lattice = Structures.lattice(8, 8, 1 << 30);
        int[][] fivefold = Arrays.stream(lattice.inputs())
                .map(legs -> Arrays.stream(legs)
                        .flatMap(index -> IntStream.range(5 * index, 5 * index + 5))
                        .toArray())
                .toArray(int[][]::new);
        var heavy = new Structure(
                fivefold,
                new int[0],
                IntStream.range(0, 5 * lattice.indexCount())
                        .map(index -> 1 << 30)
                        .toArray());
        Plan plan = plan(heavy, Structures.flops(1));
        assertThat(cost(heavy, plan).log2Multiplications())
                .isBetween(8 * 150.0, 16 * 150.0)
                .isCloseTo(Recount.of(heavy, plan).log2Multiplications(), within(1e-6));
    }

    @Test
    void plansAHundredThousandTensorsOnOneIndex() {
        int[][] inputs = new int[100_000][];
        Arrays.setAll(inputs, tensor -> new int[] {0, 1 + tensor / 2});
        var star = new Structure(inputs, new int[0], Structures.twos(1 + inputs.length / 2));
        assertThat(cost(star, plan(star, Structures.flops(1))).log2Width()).isEqualTo(2);
    }

    @Test
    void givesOnePlanOnAnyNumberOfThreads() {
        Structure lattice = Structures.lattice(9, 9, 4);
        PlanRequest request = Structures.limited(NONE, OptionalDouble.of(14), false);
        Plan serial = plan(lattice, request);
        for (int threads : new int[] {2, 5}) {
            assertThat(planner().plan(lattice, request, Workers.of(threads)))
                    .usingRecursiveComparison()
                    .isEqualTo(serial);
        }
    }

    @Test
    void stopsWhenCancelled() {
        Workers cancelled = Workers.SERIAL.cancelledBy(() -> true);
        assertThatThrownBy(() -> planner().plan(Structures.lattice(20, 20, 2), Structures.timed(1000), cancelled))
                .isInstanceOf(CancellationException.class);
    }
}
