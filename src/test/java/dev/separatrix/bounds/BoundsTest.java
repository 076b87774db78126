package dev.separatrix.bounds;

import static dev.separatrix.circuit.families.Generators.family;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.separatrix.network.Structure;
import dev.separatrix.support.Log2;
import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

/** The expected figures are the paper's formulas evaluated in Python. */
class BoundsTest {
    private static final Structure TRIANGLE =
            new Structure(new int[][] {{0, 1}, {1, 2}, {2, 0}}, new int[0], new int[] {2, 3, 4});
    private static final Overlap TWICE = new Overlap(2, 2, true);

    @Test
    void theorem1InEachDimension() {
        double[] expected = {70.36357270913456, 78.48154970385889, 93.71055273415409, 111.5983230493861};
        for (int d = 2; d <= 5; d++) {
            assertThat(NetworkBounds.of(TRIANGLE, new Overlap(d, 2, true), () -> false)
                            .theorem1()
                            .log2Operations())
                    .isCloseTo(expected[d - 2], within(1e-9));
        }
        assertThat(NetworkBounds.of(TRIANGLE, new Overlap(6, 2, true), () -> false)
                        .theorem1()
                        .reason())
                .contains("not 6");
    }

    @Test
    void thePlanarFormNeedsNoPositions() {
        Bounds bounds = NetworkBounds.of(TRIANGLE, null, () -> true);
        assertThat(bounds.theorem1().reason()).contains("no positions");
        assertThat(bounds.theorem1Planar().log2Operations()).isCloseTo(37.05658371155612, within(1e-9));
        assertThat(NetworkBounds.of(TRIANGLE, TWICE, () -> false)
                        .theorem1Planar()
                        .applies())
                .isFalse();
    }

    @Test
    void openAndSharedIndicesAreOutsideTheTheorem() {
        var open = new Structure(new int[][] {{0, 1}, {1}}, new int[] {0}, new int[] {2, 2});
        var shared = new Structure(new int[][] {{0}, {0}, {0}}, new int[0], new int[] {2});
        assertThat(NetworkBounds.of(open, TWICE, () -> true).theorem1().reason())
                .contains("open indices");
        assertThat(NetworkBounds.of(shared, TWICE, () -> true).theorem1Planar().reason())
                .contains("joins 3");
    }

    @Test
    void theCertificateIsComparedWithTheLowestSphereBound() {
        Bounds closedForms = CircuitBounds.of(family("'family':'sycamore53'"));
        Bounds network = NetworkBounds.of(TRIANGLE, TWICE, () -> true);
        double lowest = network.theorem1().log2Operations();

        assertThat(closedForms.certified(lowest + 1, 3).certificate().withinBound())
                .isTrue();
        assertThat(closedForms
                        .withNetwork(network)
                        .certified(lowest, 3)
                        .certificate()
                        .withinBound())
                .isTrue();
        assertThat(closedForms.certified(lowest + 1, 3).withNetwork(network).certificate())
                .isEqualTo(new Certificate(true, null, lowest + 1, 3, lowest, false));
        assertThat(NetworkBounds.of(TRIANGLE, null, () -> true)
                        .certified(5, 1)
                        .certificate()
                        .withinBound())
                .isNull();
    }

    @Test
    void jsonHoldsOnlyWhatAppliesAndReadsBack() {
        var json = new JsonMapper();
        Bounds circuit = CircuitBounds.of(family("'family':'sycamore53'"));
        for (Bounds bounds : List.of(circuit.certified(Log2.ZERO, 0), NetworkBounds.of(TRIANGLE, TWICE, () -> true))) {
            String text = json.writeValueAsString(bounds);
            assertThat(text).doesNotContain("null", "Infinity", "NaN");
            assertThat(json.readValue(text, Bounds.class)).isEqualTo(bounds);
        }
        assertThat(json.writeValueAsString(circuit.uncertified("Too large.").certificate()))
                .isEqualTo("{\"applies\":false,\"reason\":\"Too large.\"}");
    }
}
