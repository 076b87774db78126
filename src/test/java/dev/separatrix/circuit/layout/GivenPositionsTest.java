package dev.separatrix.circuit.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.separatrix.circuit.Layout;
import dev.separatrix.support.Refusal;
import java.util.Random;
import org.junit.jupiter.api.Test;

class GivenPositionsTest {
    @Test
    void pointsOnALineGetASecondCoordinate() {
        Layout layout = Layouts.given(new double[][] {{3}, {5}}, 2);
        assertThat(layout.dimension()).isEqualTo(2);
        assertThat(layout.coordinates()).containsExactly(3, 0, 5, 0);
    }

    @Test
    void faultsAreRefusedByPlace() {
        assertRefused(new double[][] {{0, 0}, {0, 1}}, "", "2 positions for 3 qubits");
        assertRefused(new double[][] {{}, {}, {}}, "/0", "0 coordinates");
        assertRefused(new double[3][6], "/0", "6 coordinates");
        assertRefused(new double[][] {{0, 0}, {1}, {2, 2}}, "/1", "1 coordinates");
        assertRefused(new double[][] {{0, 0}, {1, 1}, null}, "/2", "0 coordinates");
        assertRefused(new double[][] {{0, 0}, {1, Double.NaN}, {2, 2}}, "/1/1", "NaN");
        assertRefused(new double[][] {{0, 0}, {1e300, 0}, {2, 2}}, "/1/0", "1.0E300");
        assertRefused(new double[][] {{0, 1}, {1, 1}, {-0.0, 1}}, "/2", "qubits 0 and 2");
    }

    @Test
    void theClosestPairIsThatOfAllPairs() {
        var random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            int dimension = 2 + trial % 4;
            int count = 2 + random.nextInt(200);
            boolean ties = trial % 3 == 0;
            var layout = new Layout(
                    dimension,
                    random.doubles((long) count * dimension)
                            .map(value -> ties ? Math.floor(60 * value) : Math.pow(value, 3))
                            .toArray());
            double least = Double.POSITIVE_INFINITY;
            for (int first = 0; first < count; first++) {
                for (int second = 0; second < first; second++) {
                    least = Math.min(least, layout.distance(first, second));
                }
            }
            var pair = ClosestPair.of(layout);
            assertThat(pair.distance()).isEqualTo(least).isEqualTo(layout.distance(pair.first(), pair.second()));
        }
    }

    private static void assertRefused(double[][] positions, String pointer, String words) {
        assertThatThrownBy(() -> Layouts.given(positions, 3)).isInstanceOfSatisfying(Refusal.class, refusal -> {
            assertThat(refusal.place().pointer()).isEqualTo(pointer);
            assertThat(refusal.detail()).contains(words);
        });
    }
}
