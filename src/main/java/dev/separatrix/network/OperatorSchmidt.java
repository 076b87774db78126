package dev.separatrix.network;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * A two-qubit operator as the shortest sum of products of one-qubit operators, by singular value decomposition. EJML
 * has no complex one, so it is taken of the real form [[Re, -Im], [Im, Re]]. There each singular value appears twice,
 * and a vector may be i times another, so a complex basis is picked from them by pivoted Gram-Schmidt.
 *
 * @param first the 2x2 factors on the operator's most significant qubit, one per term
 */
public record OperatorSchmidt(List<Tensor> first, List<Tensor> second) {
    private static final int SIDE = 4;
    private static final double NEGLIGIBLE = 2e-15;

    /** The decomposition would lose most digits of a smaller entry of a unitary. */
    private static final double TINY_ENTRY = 1e-8;

    public int rank() {
        return first.size();
    }

    /** Splits a 4x4 matrix that is not zero. */
    public static OperatorSchmidt of(Tensor matrix) {
        DMatrixRMaj real = realForm(matrix);
        if (IntStream.range(0, matrix.size())
                .mapToDouble(entry -> Math.hypot(matrix.re()[entry], matrix.im()[entry]))
                .anyMatch(size -> size > 0 && size < TINY_ENTRY)) {
            return inBasis(matrixUnits(real), real);
        }
        var svd = DecompositionFactory_DDRM.svd(2 * SIDE, 2 * SIDE, true, false, true);
        if (!svd.decompose(real.copy())) {
            throw new IllegalStateException("The singular value decomposition of a gate did not converge");
        }
        DMatrixRMaj vectors = svd.getU(null, false);
        double[] values = svd.getSingularValues();
        SingularOps_DDRM.descendingOrder(vectors, false, values, 2 * SIDE, null, false);
        int rank = 1;
        while (rank < SIDE && values[2 * rank] > NEGLIGIBLE * values[0]) {
            rank++;
        }
        return inBasis(complexBasis(vectors, rank), real);
    }

    /** One term for each row that is not zero: exact in every entry, though not always the shortest. */
    private static List<Tensor> matrixUnits(DMatrixRMaj real) {
        return IntStream.range(0, SIDE)
                .filter(row -> IntStream.range(0, 2 * SIDE).anyMatch(column -> real.get(row, column) != 0))
                .mapToObj(row -> new Tensor(
                        IntStream.range(0, SIDE)
                                .mapToDouble(i -> i == row ? 1 : 0)
                                .toArray(),
                        new double[SIDE]))
                .toList();
    }

    private static OperatorSchmidt inBasis(List<Tensor> basis, DMatrixRMaj real) {
        return new OperatorSchmidt(
                basis, basis.stream().map(vector -> coefficients(vector, real)).toList());
    }

    /** Rows count the first qubit's output and input, columns the second's. */
    private static DMatrixRMaj realForm(Tensor matrix) {
        var real = new DMatrixRMaj(2 * SIDE, 2 * SIDE);
        for (int row = 0; row < SIDE; row++) {
            for (int column = 0; column < SIDE; column++) {
                int entry = (row / 2 * 2 + column / 2) * SIDE + row % 2 * 2 + column % 2;
                real.set(row, column, matrix.re()[entry]);
                real.set(row, SIDE + column, -matrix.im()[entry]);
                real.set(SIDE + row, column, matrix.im()[entry]);
                real.set(SIDE + row, SIDE + column, matrix.re()[entry]);
            }
        }
        return real;
    }

    private static List<Tensor> complexBasis(DMatrixRMaj vectors, int rank) {
        List<Tensor> candidates = new ArrayList<>();
        for (int column = 0; column < 2 * rank; column++) {
            var vector = new Tensor(new double[SIDE], new double[SIDE]);
            for (int row = 0; row < SIDE; row++) {
                vector.re()[row] = vectors.get(row, column);
                vector.im()[row] = vectors.get(SIDE + row, column);
            }
            candidates.add(vector);
        }
        List<Tensor> basis = new ArrayList<>();
        while (basis.size() < rank) {
            int longest = 0;
            for (int i = 1; i < candidates.size(); i++) {
                longest = norm(candidates.get(i)) > norm(candidates.get(longest)) ? i : longest;
            }
            Tensor unit = candidates.remove(longest);
            double length = norm(unit);
            for (int row = 0; row < SIDE; row++) {
                unit.re()[row] /= length;
                unit.im()[row] /= length;
            }
            candidates.forEach(vector -> removeComponent(vector, unit));
            basis.add(unit);
        }
        return basis;
    }

    private static double norm(Tensor vector) {
        double squares = 0;
        for (int row = 0; row < SIDE; row++) {
            squares += vector.re()[row] * vector.re()[row] + vector.im()[row] * vector.im()[row];
        }
        return Math.sqrt(squares);
    }

    private static void removeComponent(Tensor vector, Tensor unit) {
        double re = 0;
        double im = 0;
        for (int row = 0; row < SIDE; row++) {
            re += unit.re()[row] * vector.re()[row] + unit.im()[row] * vector.im()[row];
            im += unit.re()[row] * vector.im()[row] - unit.im()[row] * vector.re()[row];
        }
        for (int row = 0; row < SIDE; row++) {
            vector.re()[row] -= re * unit.re()[row] - im * unit.im()[row];
            vector.im()[row] -= re * unit.im()[row] + im * unit.re()[row];
        }
    }

    /** The conjugate of a basis vector times the matrix. */
    private static Tensor coefficients(Tensor unit, DMatrixRMaj real) {
        var result = new Tensor(new double[SIDE], new double[SIDE]);
        for (int column = 0; column < SIDE; column++) {
            for (int row = 0; row < SIDE; row++) {
                double re = real.get(row, column);
                double im = real.get(SIDE + row, column);
                result.re()[column] += unit.re()[row] * re + unit.im()[row] * im;
                result.im()[column] += unit.re()[row] * im - unit.im()[row] * re;
            }
        }
        return result;
    }
}
