package dev.separatrix.circuit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.separatrix.support.Place;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class StandardGatesTest {
    private static final String FINGERPRINTS = "/circuit/gate-fingerprints.csv";
    private static final double[] ANGLES = {0.3, 1.1, -0.7, 2.3};

    private static Matrix matrix(String name, double... params) {
        return StandardGates.gate(
                        name,
                        params,
                        IntStream.range(0, StandardGates.type(name).qubits()).toArray())
                .matrix();
    }

    @ParameterizedTest
    @CsvFileSource(resources = FINGERPRINTS)
    void matchesTheReferenceMatrix(String name, double re, double im) {
        Matrix matrix = matrix(
                name,
                Arrays.copyOf(ANGLES, StandardGates.type(name).parameters().size()));
        Matrices.requireUnitary(matrix, Place.NOWHERE);
        assertThat(fingerprint(matrix.re())).isCloseTo(re, within(1e-11));
        assertThat(fingerprint(matrix.im())).isCloseTo(im, within(1e-11));
    }

    private static double fingerprint(double[] entries) {
        return IntStream.range(0, entries.length)
                .mapToDouble(k -> entries[k] * Math.sin((k + 1.0) * (k + 1)))
                .sum();
    }

    @Test
    void everyGateHasAReference() throws IOException {
        List<String> lines = Files.readAllLines(Path.of("src/test/resources" + FINGERPRINTS));
        assertThat(StandardGates.types())
                .allMatch(type -> lines.stream().anyMatch(line -> line.startsWith(type.name() + ",")));
    }

    @Test
    void quarterTurnsGiveExactZeros() {
        assertThat(matrix("rx", Math.PI).re()).containsOnly(0);
        assertThat(matrix("ry", 101 * Math.PI).re()).containsExactly(0, -1, 1, 0);
        assertThat(matrix("p", 1.5707963267949).re()).containsExactly(1, 0, 0, 0);
        assertThat(matrix("u3", Math.PI, 0, Math.PI).re()).containsExactly(0, 1, 1, 0);
        assertThat(matrix("fsim", Math.PI / 2, 0.4).re(1, 1)).isZero();
    }

    @Test
    void otherAnglesAreNotMoved() {
        assertThat(matrix("ry", 2e-300).re(1, 0)).isEqualTo(1e-300);
        assertThat(matrix("p", Math.PI + 1e-13).im(1, 1)).isCloseTo(-1e-13, within(1e-15));
        assertThat(matrix("p", 1e22).im(1, 1)).isCloseTo(-0.8522008497671888, within(1e-15));
        Matrices.requireUnitary(matrix("u", 1, 1.7e308, 1.7e308), Place.NOWHERE);
    }

    @Test
    void otherNamesShareTheMatrix() {
        assertThat(matrix("cnot")).isSameAs(matrix("cx"));
        assertThat(matrix("x_1_2")).isSameAs(matrix("sx"));
    }

    @Test
    void refusesWrongUse() {
        double[] none = {};
        assertThatThrownBy(() -> StandardGates.gate("swpa", none, 0, 1)).hasMessageContaining("Did you mean 'swap'?");
        assertThatThrownBy(() -> StandardGates.gate("rx", none, 0)).hasMessageContaining("takes 1 parameter");
        assertThatThrownBy(() -> StandardGates.gate("cx", none, 0)).hasMessageContaining("takes 2 qubits");
        assertThatThrownBy(() -> StandardGates.gate("cx", none, 3, 3)).hasMessageContaining("qubit 3 twice");
        assertThatThrownBy(() -> matrix("rx", Double.NaN)).hasMessageContaining("finite");
    }

    @Test
    void refusesMatricesThatAreNotUnitary() {
        for (double corner : new double[] {1, 1e-4, Double.NaN, 1e200}) {
            assertThatThrownBy(() -> Matrices.requireUnitary(Matrix.of(1, 0, corner, 0, 0, 0, 1, 0), Place.at("/m")))
                    .hasMessageStartingWith("At /m: A gate's matrix must be unitary");
        }
    }
}
