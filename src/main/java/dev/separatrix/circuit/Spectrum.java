package dev.separatrix.circuit;

import java.util.stream.IntStream;

/**
 * A unitary as V diag(exp(i phases)) V†, with V unitary even where eigenvalues repeat.
 *
 * <p>The unitary is first turned so that no eigenvalue lies near -1. The polar factor of 1 + U is then a square root R
 * of U with its eigenvalues in the right half plane, where the distance to -2i tells them apart; so the singular vectors
 * of R + 2i are eigenvectors of U.
 */
record Spectrum(Matrix vectors, double[] phases) {
    static Spectrum of(Matrix unitary) {
        int size = unitary.dimension();
        Matrix identity = Matrix.identity(size);
        // Each eigenvalue spoils at most one of the turns.
        Svd shifted = Svd.of(Matrices.sum(identity, Complex.ONE, unitary));
        for (int turn = 1; turn <= size && shifted.values()[size - 1] < 1.0 / size; turn++) {
            shifted = Svd.of(Matrices.sum(identity, Complex.phase(2 * Math.PI * turn / (size + 1)), unitary));
        }
        Matrix vectors = Svd.of(Matrices.sum(shifted.nearestUnitary(), new Complex(0, 2), identity))
                .right();
        Matrix diagonal = vectors.adjoint().times(unitary).times(vectors);
        return new Spectrum(
                vectors,
                IntStream.range(0, size)
                        .mapToDouble(row -> Complex.at(diagonal, row, row).arg())
                        .toArray());
    }
}
