package dev.separatrix.circuit;

import dev.separatrix.support.Place;
import dev.separatrix.support.Refusal;
import java.util.Locale;

/** Checks and combines gate matrices. */
public final class Matrices {
    /** How far an entry of U†U may lie from the identity's: entries given to 8 decimals pass. */
    public static final double UNITARY_TOLERANCE = 1e-7;

    /** The entries of a matrix, by position. */
    interface Entries {
        Complex at(int row, int column);
    }

    private Matrices() {}

    /** Refuses a matrix that has an entry that is not finite, or whose columns are not orthonormal. */
    public static void requireUnitary(Matrix matrix, Place place) {
        int dimension = matrix.dimension();
        for (int entry = 0; entry < dimension * dimension; entry++) {
            if (!Double.isFinite(matrix.re()[entry]) || !Double.isFinite(matrix.im()[entry])) {
                throw notUnitary(
                        place,
                        "the entry in row " + entry / dimension + ", column " + entry % dimension + " is not finite");
            }
        }
        Matrix overlaps = matrix.adjoint().times(matrix);
        for (int row = 0; row < dimension; row++) {
            for (int column = row; column < dimension; column++) {
                double error = Math.hypot(overlaps.re(row, column) - (row == column ? 1 : 0), overlaps.im(row, column));
                if (error > UNITARY_TOLERANCE || Double.isNaN(error)) {
                    throw notUnitary(place, describeOverlap(overlaps, row, column));
                }
            }
        }
    }

    private static String describeOverlap(Matrix overlaps, int row, int column) {
        String fault = row == column
                ? "column " + row + " has squared length " + overlaps.re(row, row) + " instead of 1"
                : "columns " + row + " and " + column + " overlap by "
                        + Complex.at(overlaps, row, column).abs() + " instead of 0";
        return String.format(
                Locale.ROOT, "%s (the tolerance is %.0e; give entries to full precision)", fault, UNITARY_TOLERANCE);
    }

    private static Refusal notUnitary(Place place, String fault) {
        return Refusal.invalid("not_unitary", place, "A gate's matrix must be unitary, but " + fault + ".");
    }

    /** The matrix that applies {@code target} to the last qubits when the first {@code controls} are all 1. */
    public static Matrix controlled(Matrix target, int controls) {
        int dimension = target.dimension() << controls;
        return blocks(Matrix.identity(dimension - target.dimension()), target);
    }

    /** exp(i angle) times the identity. */
    public static Matrix phase(int dimension, double angle) {
        return scaled(Matrix.identity(dimension), Complex.phase(angle));
    }

    static Matrix build(int dimension, Entries entries) {
        var matrix = new Matrix(dimension, new double[dimension * dimension], new double[dimension * dimension]);
        for (int entry = 0; entry < dimension * dimension; entry++) {
            Complex value = entries.at(entry / dimension, entry % dimension);
            // Adding zero turns -0.0 into 0.0, so that equal matrices have equal arrays.
            matrix.re()[entry] = value.re() + 0.0;
            matrix.im()[entry] = value.im() + 0.0;
        }
        return matrix;
    }

    static Matrix twoByTwo(Complex... entries) {
        return build(2, (row, column) -> entries[2 * row + column]);
    }

    static Matrix diagonal(Complex... entries) {
        return build(entries.length, (row, column) -> row == column ? entries[row] : Complex.ZERO);
    }

    /** The diagonal matrix of exp(i angle) for each angle. */
    static Matrix phases(double... angles) {
        return build(angles.length, (row, column) -> row == column ? Complex.phase(angles[row]) : Complex.ZERO);
    }

    static Matrix quarter(Matrix matrix, int blockRow, int blockColumn) {
        int half = matrix.dimension() / 2;
        return build(half, (row, column) -> Complex.at(matrix, blockRow * half + row, blockColumn * half + column));
    }

    /** The block-diagonal matrix of the two. */
    static Matrix blocks(Matrix first, Matrix second) {
        int split = first.dimension();
        return build(split + second.dimension(), (row, column) -> {
            if ((row < split) != (column < split)) {
                return Complex.ZERO;
            }
            return row < split ? Complex.at(first, row, column) : Complex.at(second, row - split, column - split);
        });
    }

    static Matrix scaled(Matrix matrix, Complex factor) {
        return build(
                matrix.dimension(),
                (row, column) -> Complex.at(matrix, row, column).times(factor));
    }

    /** first + factor * second. */
    static Matrix sum(Matrix first, Complex factor, Matrix second) {
        return build(
                first.dimension(),
                (row, column) -> Complex.at(second, row, column).times(factor).plus(Complex.at(first, row, column)));
    }

    static Matrix kronecker(Matrix first, Matrix second) {
        int inner = second.dimension();
        return build(
                first.dimension() * inner,
                (row, column) -> Complex.at(first, row / inner, column / inner)
                        .times(Complex.at(second, row % inner, column % inner)));
    }
}
