package dev.separatrix.circuit.families;

import static dev.separatrix.circuit.families.Generators.circuit;
import static dev.separatrix.circuit.families.Generators.family;
import static dev.separatrix.circuit.families.Generators.pairs;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.separatrix.circuit.Gate;
import dev.separatrix.circuit.Matrices;
import dev.separatrix.support.Place;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CavitiesTest {
    private static final int SIDE = 70;
    private static final int STEPS = 7;
    private static final int CIRCUITS = 100;

    @ParameterizedTest
    @CsvSource({"5, 10, 400", "3, 0.7, 3000", "1, 1.5, 20000"})
    void gatesSurviveAsOftenAsAmongCavitiesPlacedOneByOne(int cavitySize, double sigma, double lambda) {
        var random = new SplittableRandom(3);
        double[][] differences = new double[2 * SIDE][CIRCUITS];
        for (int seed = 0; seed < CIRCUITS; seed++) {
            int[] drawn = family("'family':'cavities','size':%d,'seed':%d,'cavitySize':%d,'sigma':%s,'lambda':%s"
                            .formatted(SIDE, seed, cavitySize, sigma, lambda))
                    .gatesPerQubit(SIDE * SIDE);
            boolean[][][] covered = placeOneByOne(cavitySize, sigma, lambda, random);
            for (int qubit = 0; qubit < drawn.length; qubit++) {
                double difference = drawn[qubit] - expectedGates(covered, qubit / SIDE, qubit % SIDE);
                differences[qubit / SIDE][seed] += difference;
                differences[SIDE + qubit % SIDE][seed] += difference;
            }
        }
        for (double[] line : differences) {
            double standardError =
                    Math.sqrt(Arrays.stream(line).map(value -> value * value).sum()) / CIRCUITS;
            assertThat(Arrays.stream(line).sum() / CIRCUITS).isCloseTo(0, within(4.5 * standardError));
        }
    }

    @Test
    void withoutCavitiesEveryInnerQubitGetsOneGateAStep() {
        Family family = family("'family':'cavities','size':130,'lambda':0");
        int[] counts = family.gatesPerQubit(130 * 130);
        assertThat(IntStream.range(0, 128 * 128)
                        .map(at -> counts[(1 + at / 128) * 130 + 1 + at % 128])
                        .distinct())
                .containsExactly(13);
        List<List<Integer>> pairs = pairs(family);
        assertThat((double) pairs.stream()
                        .filter(pair -> pair.get(1) - pair.get(0) == 1)
                        .count())
                .isCloseTo(pairs.size() / 2.0, withinPercentage(2));
    }

    @Test
    void gatesHaveTheMomentsOfHaarUnitaries() {
        List<Gate> gates = circuit("'family':'cavities','size':40,'lambda':0").gates();
        double squaredTraces = 0;
        for (Gate gate : gates) {
            Matrices.requireUnitary(gate.matrix(), Place.NOWHERE);
            double re = IntStream.range(0, 4)
                    .mapToDouble(at -> gate.matrix().re(at, at))
                    .sum();
            double im = IntStream.range(0, 4)
                    .mapToDouble(at -> gate.matrix().im(at, at))
                    .sum();
            squaredTraces += re * re + im * im;
        }
        assertThat(squaredTraces / gates.size()).isCloseTo(1, within(0.08));
    }

    /** Covered sites by step, row and column. The arrivals of a unit-rate process up to lambda are a Poisson number. */
    private static boolean[][][] placeOneByOne(int size, double sigma, double lambda, SplittableRandom random) {
        boolean[][][] covered = new boolean[STEPS + size][SIDE + size][SIDE + size];
        for (double arrival = random.nextExponential(); arrival < lambda; arrival += random.nextExponential()) {
            int x = random.nextInt(SIDE);
            int y = random.nextInt(SIDE);
            int t = random.nextInt(STEPS);
            double spread = (double) (x * x + y * y) / (SIDE * SIDE) + (double) (t * t) / (STEPS * STEPS);
            if (random.nextDouble() < Math.exp(-spread / (sigma * sigma))) {
                for (int at = 0; at < size * size; at++) {
                    Arrays.fill(covered[t + at / size][y + at % size], x, x + size, true);
                }
            }
        }
        return covered;
    }

    /** A qubit is paired with each of its four neighbours equally often. */
    private static double expectedGates(boolean[][][] covered, int row, int column) {
        int open = 0;
        for (int step = 0; step < STEPS; step++) {
            boolean[][] now = covered[step];
            if (!now[row][column]) {
                open += free(now, row - 1, column)
                        + free(now, row + 1, column)
                        + free(now, row, column - 1)
                        + free(now, row, column + 1);
            }
        }
        return open / 4.0;
    }

    private static int free(boolean[][] covered, int row, int column) {
        return Math.min(row, column) >= 0 && Math.max(row, column) < SIDE && !covered[row][column] ? 1 : 0;
    }
}
