package dev.separatrix.separator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.separatrix.network.Structure;
import dev.separatrix.support.Refusal;
import java.util.List;
import org.junit.jupiter.api.Test;

class BallsTest {
    private static final Structure CHAIN = TestNetworks.joining(3, List.of(new int[] {0, 1}, new int[] {1, 2}));
    private static final double[][] LINE = {{0}, {1}, {4}};

    @Test
    void radiiReachHalfWayAlongTheLongestBondAndLinesArePadded() {
        List<Ball> balls = Balls.of(CHAIN, LINE, null, String::valueOf);
        assertThat(balls).extracting(Ball::radius).containsExactly(0.5, 1.5, 1.5);
        assertThat(balls.get(2).center()).containsExactly(4, 0);
    }

    @Test
    void radiiThatTouchUpToRoundingAreAccepted() {
        double[][] positions = {{0.1 * 2}, {0.1 * 3}, {0.1 * 4}};
        assertThat(Balls.of(CHAIN, positions, new double[] {0.05, 0.05, 0.05}, String::valueOf))
                .hasSize(3);
    }

    @Test
    void anUncoveredBondIsNamed() {
        assertRefused(CHAIN, LINE, new double[] {1, 1, 1}, "At /radii: index i1 joins tensors 1 and 2, which are 3.0");
        Structure hyperedge = TestNetworks.joining(3, List.of(new int[] {0, 1, 2}));
        assertRefused(hyperedge, LINE, new double[] {1, 9, 1}, "index i0 joins tensors 0 and 2");
    }

    @Test
    void malformedGeometryIsRefusedAtItsPlace() {
        assertRefused(CHAIN, new double[][] {{0}}, null, "At /positions: there are 1 positions for 3");
        assertRefused(CHAIN, new double[][] {{0}, {0, 1}, {0}}, null, "At /positions/1");
        assertRefused(CHAIN, new double[][] {null, {0}, {0}}, null, "At /positions/0");
        assertRefused(CHAIN, new double[3][6], null, "6 coordinates");
        assertRefused(CHAIN, new double[][] {{0}, {0}, {Double.NaN}}, null, "At /positions/2");
        assertRefused(CHAIN, LINE, new double[] {9}, "At /radii: there are 1");
        assertRefused(CHAIN, LINE, new double[] {9, -1, 9}, "At /radii/1");
    }

    private static void assertRefused(Structure structure, double[][] positions, double[] radii, String detail) {
        assertThatThrownBy(() -> Balls.of(structure, positions, radii, index -> "i" + index))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining(detail);
    }
}
