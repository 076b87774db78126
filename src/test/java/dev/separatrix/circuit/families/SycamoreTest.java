package dev.separatrix.circuit.families;

import static dev.separatrix.circuit.families.Generators.circuit;
import static dev.separatrix.circuit.families.Generators.family;
import static dev.separatrix.circuit.families.Generators.pairs;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.separatrix.circuit.Gate;
import dev.separatrix.circuit.Matrix;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SycamoreTest {
    @Test
    void aBondGetsTwoGatesAPeriodAndAQubitEightRotations() {
        String fields = "'family':'sycamore','size':5,'periods':3,'inaccessibleProbability':0";
        Map<List<Integer>, Long> gatesOnBond =
                pairs(family(fields)).stream().collect(groupingBy(pair -> pair, counting()));
        assertThat(gatesOnBond.values()).hasSize(40).containsOnly(6L);
        assertThat(circuit(fields).gates())
                .filteredOn(gate -> gate.arity() == 1)
                .hasSize(25 * 24);
    }

    @Test
    void bondsAreOpenAsOftenAsBothEndsAreAccessible() {
        double bonds = 2 * 600 * 599;
        assertThat((double) family("'family':'sycamore','size':600").countCouplings())
                .isCloseTo(2 * 5 * 0.12 * 0.12 * bonds, withinPercentage(3));
    }

    @Test
    void theChipHasItsEightySixCouplersInTheOrderAbcdcdab() {
        List<List<Integer>> all = pairs(family("'family':'sycamore53','cycles':16"));
        List<List<List<Integer>>> layers = new ArrayList<>();
        int from = 0;
        for (int size : new int[] {24, 19, 23, 20, 23, 20, 24, 19}) {
            layers.add(all.subList(from, from + size));
            from += size;
        }
        assertThat(layers.stream().map(layers::indexOf)).containsExactly(0, 1, 2, 3, 2, 3, 0, 1);
        assertThat(layers)
                .allSatisfy(layer ->
                        assertThat(layer.stream().flatMap(List::stream)).doesNotHaveDuplicates());
        assertThat(all.subList(from, all.size())).isEqualTo(all.subList(0, from));
        assertThat(all.stream().distinct()).hasSize(86);
    }

    @Test
    void rotationsAreRootsOfXyAndWAndNeverRepeat() {
        List<Gate> rotations = circuit("'family':'sycamore53'").gates().stream()
                .filter(gate -> gate.arity() == 1)
                .toList();
        Map<Integer, Long> last = new HashMap<>();
        List<Long> axes = new ArrayList<>();
        for (Gate gate : rotations) {
            // A half turn about the axis at angle a has -i e^(ia) in its lower left corner.
            Matrix halfTurn = gate.matrix().times(gate.matrix());
            assertThat(Math.hypot(halfTurn.re(1, 0), halfTurn.im(1, 0))).isCloseTo(1, withinPercentage(1e-10));
            Long degrees = Math.round(Math.toDegrees(Math.atan2(halfTurn.re(1, 0), -halfTurn.im(1, 0))));
            assertThat(degrees).isNotEqualTo(last.put(gate.qubits()[0], degrees));
            axes.add(degrees);
        }
        assertThat(axes).hasSize(53 * 21).containsOnly(0L, 45L, 90L);
    }
}
