package dev.separatrix.circuit.families;

import dev.separatrix.circuit.Matrix;
import java.util.SplittableRandom;

/** Uniformly random unitaries: Gram-Schmidt on rows of complex Gaussians. */
final class HaarUnitary {
    private HaarUnitary() {}

    static Matrix draw(int dimension, SplittableRandom random) {
        var matrix = new Matrix(dimension, new double[dimension * dimension], new double[dimension * dimension]);
        for (int entry = 0; entry < dimension * dimension; entry++) {
            // Box-Muller, since nextGaussian may change between JDKs and a seed must not.
            double radius = Math.sqrt(-Math.log(1 - random.nextDouble()));
            double angle = 2 * Math.PI * random.nextDouble();
            matrix.re()[entry] = radius * Math.cos(angle);
            matrix.im()[entry] = radius * Math.sin(angle);
        }
        for (int row = 0; row < dimension; row++) {
            for (int earlier = 0; earlier < row; earlier++) {
                removeComponent(matrix, row, earlier);
            }
            normalize(matrix, row);
        }
        return matrix;
    }

    private static void removeComponent(Matrix matrix, int row, int along) {
        double re = 0;
        double im = 0;
        for (int column = 0; column < matrix.dimension(); column++) {
            re += matrix.re(along, column) * matrix.re(row, column) + matrix.im(along, column) * matrix.im(row, column);
            im += matrix.re(along, column) * matrix.im(row, column) - matrix.im(along, column) * matrix.re(row, column);
        }
        for (int column = 0; column < matrix.dimension(); column++) {
            int entry = row * matrix.dimension() + column;
            matrix.re()[entry] -= re * matrix.re(along, column) - im * matrix.im(along, column);
            matrix.im()[entry] -= re * matrix.im(along, column) + im * matrix.re(along, column);
        }
    }

    private static void normalize(Matrix matrix, int row) {
        int from = row * matrix.dimension();
        double squares = 0;
        for (int entry = from; entry < from + matrix.dimension(); entry++) {
            squares += matrix.re()[entry] * matrix.re()[entry] + matrix.im()[entry] * matrix.im()[entry];
        }
        double length = Math.sqrt(squares);
        for (int entry = from; entry < from + matrix.dimension(); entry++) {
            matrix.re()[entry] /= length;
            matrix.im()[entry] /= length;
        }
    }
}
