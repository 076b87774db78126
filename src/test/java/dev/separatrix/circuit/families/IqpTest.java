package dev.separatrix.circuit.families;

import static dev.separatrix.circuit.families.Generators.circuit;
import static dev.separatrix.circuit.families.Generators.family;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.separatrix.circuit.Gate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IqpTest {
    @ParameterizedTest
    @CsvSource({"3, anyGate", "4, anyGate", "3, twoQubitGate", "4, twoQubitGate"})
    void eachQubitGetsAsManyPairGatesAsUnderTheDefinition(int side, String blockedBy) {
        int steps = 200_000;
        int[] drawn = family(
                        "'family':'iqp','size':" + side + ",'timeSteps':" + steps + ",'blockedBy':'" + blockedBy + "'")
                .gatesPerQubit(side * side);
        int[] expected = byDefinition(side, steps, blockedBy.equals("anyGate"));
        for (int qubit = 0; qubit < drawn.length; qubit++) {
            assertThat((double) drawn[qubit]).isCloseTo(expected[qubit], within(5 * Math.sqrt(2.0 * expected[qubit])));
        }
    }

    @Test
    void countingInBlocksGivesTheStreamedGates() {
        Family family = family("'family':'iqp','size':600");
        double expected = 2 * 600 * 599 * 2.25 * Math.log(600 * 600) / 64;
        long counted = Arrays.stream(family.gatesPerQubit(family.qubits())).sum() / 2;
        assertThat(counted).isEqualTo(family.countCouplings());
        assertThat((double) counted).isCloseTo(expected, within(5 * Math.sqrt(expected)));
    }

    @Test
    void aLargeLatticeGetsTheExpectedNumberOfPairGates() {
        double qubits = 200 * 200;
        double expected = 2 * 200 * 199 * qubits * (2.25 * Math.log(qubits) / qubits) / 64;
        assertThat((double) family("'family':'iqp','size':200").countCouplings())
                .isCloseTo(expected, within(5 * Math.sqrt(expected)));
    }

    @ParameterizedTest
    @CsvSource({"anyGate", "twoQubitGate"})
    void phasesAreUniformAndLieBetweenHadamards(String blockedBy) {
        List<Gate> gates = circuit("'family':'iqp','size':3,'timeSteps':20000,'blockedBy':'" + blockedBy + "'")
                .gates();
        assertThat(gates.subList(0, 9)).allMatch(gate -> gate.name().equals("h"));
        assertThat(gates.subList(gates.size() - 9, gates.size()))
                .allMatch(gate -> gate.name().equals("h"));

        Map<Long, Long> phases = eighthsOfATurn(gates, "p");
        assertThat(phases).containsOnlyKeys(1L, 2L, 3L, 4L, 5L, 6L, 7L);
        assertThat(phases.values()).allSatisfy(count -> assertThat(count).isCloseTo(9 * 20_000L / 8, within(600L)));
        assertThat(eighthsOfATurn(gates, "cp")).containsOnlyKeys(2L, 4L, 6L);
    }

    @Test
    void noQubitGetsTwoGatesInOneStep() {
        List<Gate> gates =
                circuit("'family':'iqp','size':60,'timeSteps':1,'gamma':500").gates();
        assertThat(gates).anyMatch(gate -> gate.arity() == 2);
        assertThat(gates.subList(3600, gates.size() - 3600).stream().flatMapToInt(gate -> Arrays.stream(gate.qubits())))
                .doesNotHaveDuplicates();
    }

    private static Map<Long, Long> eighthsOfATurn(List<Gate> gates, String name) {
        return gates.stream()
                .filter(gate -> gate.name().equals(name))
                .collect(groupingBy(gate -> Math.round(gate.params()[0] * 4 / Math.PI), counting()));
    }

    /** One draw for every qubit and every bond of every step. */
    private static int[] byDefinition(int side, int steps, boolean phasesBlock) {
        int qubits = side * side;
        double probability = 0.75 * 3 * Math.log(qubits) / qubits;
        var random = new SplittableRandom(7);
        int[] counts = new int[qubits];
        boolean[] busy = new boolean[qubits];
        for (int step = 0; step < steps; step++) {
            for (int qubit = 0; qubit < qubits; qubit++) {
                busy[qubit] = random.nextInt(8) != 0 && phasesBlock;
            }
            for (int qubit = 0; qubit < qubits; qubit++) {
                for (int other : new int[] {qubit + 1, qubit + side, qubit - 1, qubit - side}) {
                    boolean bond = other >= 0
                            && other < qubits
                            && (other / side == qubit / side || other % side == qubit % side);
                    boolean black = (qubit / side + qubit % side) % 2 == 0;
                    if (black && bond && !busy[qubit] && !busy[other] && random.nextDouble() < probability) {
                        busy[qubit] = true;
                        busy[other] = true;
                        counts[qubit]++;
                        counts[other]++;
                    }
                }
            }
        }
        return counts;
    }
}
