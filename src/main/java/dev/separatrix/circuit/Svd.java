package dev.separatrix.circuit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * A small complex matrix as left diag(values) right†, the values descending and both factors unitary at any rank.
 * One-sided Jacobi rotations, at O(n^3) a sweep; EJML has no complex singular value decomposition.
 */
record Svd(Matrix left, double[] values, Matrix right) {
    private static final int MAX_SWEEPS = 60;
    private static final double ORTHOGONAL = 1e-15;
    private static final double NEGLIGIBLE = 1e-60;

    static Svd of(Matrix matrix) {
        int size = matrix.dimension();
        Complex[][] columns = columns(matrix);
        Complex[][] right = columns(Matrix.identity(size));
        boolean rotated = true;
        for (int sweep = 0; rotated && sweep < MAX_SWEEPS; sweep++) {
            rotated = false;
            for (int first = 0; first < size; first++) {
                for (int second = first + 1; second < size; second++) {
                    rotated |= orthogonalize(columns, right, first, second);
                }
            }
        }
        double[] lengths = Arrays.stream(columns).mapToDouble(Svd::length).toArray();
        int[] order = IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingDouble(column -> -lengths[column]))
                .mapToInt(Integer::intValue)
                .toArray();
        return new Svd(
                directions(Matrices.build(size, (row, column) -> columns[order[column]][row])),
                Arrays.stream(order).mapToDouble(column -> lengths[column]).toArray(),
                Matrices.build(size, (row, column) -> right[order[column]][row]));
    }

    /** The unitary factor of the polar decomposition. */
    Matrix nearestUnitary() {
        return left.times(right.adjoint());
    }

    private static boolean orthogonalize(Complex[][] columns, Complex[][] right, int first, int second) {
        Complex overlap = dot(columns[first], columns[second]);
        double a = dot(columns[first], columns[first]).re();
        double b = dot(columns[second], columns[second]).re();
        if (overlap.abs() <= ORTHOGONAL * Math.sqrt(a * b) + NEGLIGIBLE) {
            return false;
        }
        double angle = StrictMath.atan(2 * overlap.abs() / (a - b)) / 2;
        Complex cosine = new Complex(StrictMath.cos(angle), 0);
        Complex sine = overlap.conjugate().times(StrictMath.sin(angle) / overlap.abs());
        rotate(columns[first], columns[second], cosine, sine);
        rotate(right[first], right[second], cosine, sine);
        return true;
    }

    /** The unitary Q of a QR decomposition by Givens rotations, which also gives columns of length zero a direction. */
    static Matrix directions(Matrix matrix) {
        int size = matrix.dimension();
        Complex[][] conjugateRows = columns(matrix.adjoint());
        Complex[][] q = columns(Matrix.identity(size));
        for (int pivot = 0; pivot < size; pivot++) {
            for (int row = pivot + 1; row < size; row++) {
                Complex kept = conjugateRows[pivot][pivot];
                Complex removed = conjugateRows[row][pivot];
                double length = Math.hypot(kept.abs(), removed.abs());
                if (length > NEGLIGIBLE) {
                    Complex cosine = kept.conjugate().times(1 / length);
                    Complex sine = removed.conjugate().times(1 / length);
                    rotate(conjugateRows[pivot], conjugateRows[row], cosine, sine);
                    rotate(q[pivot], q[row], cosine, sine);
                }
            }
        }
        return Matrices.build(
                size, (row, column) -> q[column][row].times(Complex.phase(-conjugateRows[column][column].arg())));
    }

    private static void rotate(Complex[] first, Complex[] second, Complex cosine, Complex sine) {
        for (int index = 0; index < first.length; index++) {
            Complex x = first[index];
            Complex y = second[index];
            first[index] = x.times(cosine).plus(y.times(sine));
            second[index] =
                    y.times(cosine.conjugate()).plus(x.times(sine.conjugate()).times(-1));
        }
    }

    private static Complex dot(Complex[] first, Complex[] second) {
        Complex sum = Complex.ZERO;
        for (int index = 0; index < first.length; index++) {
            sum = sum.plus(first[index].conjugate().times(second[index]));
        }
        return sum;
    }

    private static double length(Complex[] column) {
        return Math.sqrt(dot(column, column).re());
    }

    private static Complex[][] columns(Matrix matrix) {
        Complex[][] columns = new Complex[matrix.dimension()][matrix.dimension()];
        for (int index = 0; index < columns.length; index++) {
            int column = index;
            Arrays.setAll(columns[column], row -> Complex.at(matrix, row, column));
        }
        return columns;
    }
}
