package dev.separatrix.circuit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;

/** Dense matrices of small circuits, computed entry by entry. */
public final class Unitaries {
    private Unitaries() {}

    public static Matrix of(Circuit circuit) {
        return of(circuit.qubits(), circuit.gates());
    }

    public static Matrix of(int qubits, List<Gate> gates) {
        Matrix product = Matrix.identity(1 << qubits);
        for (Gate gate : gates) {
            product = apply(gate, qubits, product);
        }
        return product;
    }

    private static Matrix apply(Gate gate, int qubits, Matrix before) {
        int size = before.dimension();
        var after = new Matrix(size, new double[size * size], new double[size * size]);
        for (int row = 0; row < size; row++) {
            for (int local = 0; local < 1 << gate.arity(); local++) {
                int localRow = 0;
                int source = row;
                for (int position = 0; position < gate.arity(); position++) {
                    int shift = qubits - 1 - gate.qubits()[position];
                    localRow = 2 * localRow + ((row >> shift) & 1);
                    source = (source & ~(1 << shift)) | (((local >> (gate.arity() - 1 - position)) & 1) << shift);
                }
                double re = gate.matrix().re(localRow, local);
                double im = gate.matrix().im(localRow, local);
                for (int column = 0; column < size; column++) {
                    after.re()[row * size + column] += re * before.re(source, column) - im * before.im(source, column);
                    after.im()[row * size + column] += re * before.im(source, column) + im * before.re(source, column);
                }
            }
        }
        return after;
    }

    /** Gram-Schmidt on Gaussian rows, twice over for accuracy. */
    public static Matrix random(int size, Random random) {
        double[] re = new double[size * size];
        double[] im = new double[size * size];
        for (int row = 0; row < size * size; row += size) {
            for (int k = row; k < row + size; k++) {
                re[k] = random.nextGaussian();
                im[k] = random.nextGaussian();
            }
            for (int earlier = 0; earlier < 2 * row; earlier += size) {
                removeOverlap(re, im, row, earlier % row, size);
            }
            double length = 0;
            for (int k = row; k < row + size; k++) {
                length = Math.hypot(length, Math.hypot(re[k], im[k]));
            }
            for (int k = row; k < row + size; k++) {
                re[k] /= length;
                im[k] /= length;
            }
        }
        return new Matrix(size, re, im);
    }

    private static void removeOverlap(double[] re, double[] im, int row, int other, int size) {
        double a = 0;
        double b = 0;
        for (int k = 0; k < size; k++) {
            a += re[other + k] * re[row + k] + im[other + k] * im[row + k];
            b += re[other + k] * im[row + k] - im[other + k] * re[row + k];
        }
        for (int k = 0; k < size; k++) {
            re[row + k] -= a * re[other + k] - b * im[other + k];
            im[row + k] -= a * im[other + k] + b * re[other + k];
        }
    }

    public static void assertSame(Matrix actual, Matrix expected) {
        assertThat(actual.re()).containsExactly(expected.re(), within(1e-12));
        assertThat(actual.im()).containsExactly(expected.im(), within(1e-12));
    }
}
