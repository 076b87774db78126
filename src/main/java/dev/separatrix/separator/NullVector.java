package dev.separatrix.separator;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.QRPDecomposition_F64;

/** Finds a unit vector orthogonal to the n - 1 columns of a matrix with n rows, whatever their rank. */
final class NullVector {
    private final DMatrixRMaj matrix;
    private final DMatrixRMaj q;
    private final QRPDecomposition_F64<DMatrixRMaj> qr;

    NullVector(int length) {
        matrix = new DMatrixRMaj(length, length - 1);
        q = new DMatrixRMaj(length, length);
        qr = DecompositionFactory_DDRM.qrp(length, length - 1);
    }

    void set(int row, int column, double value) {
        matrix.unsafe_set(row, column, value);
    }

    double[] solve() {
        qr.decompose(matrix);
        qr.getQ(q, false);
        double[] vector = new double[q.numRows];
        for (int row = 0; row < vector.length; row++) {
            vector[row] = q.unsafe_get(row, vector.length - 1);
        }
        return vector;
    }
}
