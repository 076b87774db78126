package dev.separatrix.bounds;

import dev.separatrix.support.Log2;

/** The closed forms of Wahl and Strelchuk (arXiv:2208.01498), each giving log2 of a number of scalar operations. */
final class Formulas {
    /** c_d of the sphere separator theorem, from d = 2. */
    private static final double[] SPHERE_CONSTANTS = {2, 2.135, 2.280, 2.421};

    /** a_2', from the constant 1.971 of the planar separator theorem. */
    private static final double PLANAR_FACTOR = 1.971 / (2 - 2 * Math.sqrt(2.0 / 3));

    private Formulas() {}

    static boolean covers(int d) {
        return d >= 2 && d - 2 < SPHERE_CONSTANTS.length;
    }

    /** Theorem 1 for n tensors of at most M entries whose balls overlap at most k times. */
    static double sphere(double n, int d, double k, double log2M) {
        return hierarchy(n, d) + log2M * sphereFactor(d) * Math.pow(k, 1.0 / d) * Math.pow(n, 1 - 1.0 / d);
    }

    /** The first bound of Theorem 2; {@code stretch} is l / r. */
    static double circuit(long sumF, int maxF, int d, double stretch) {
        return hierarchy(2.0 * sumF, d)
                + 8 * sphereFactor(d) * (1 + stretch) * Math.pow(maxF, 1.0 / d) * Math.pow((double) sumF, 1 - 1.0 / d);
    }

    /** Theorem 1 for a planar network. */
    static double planar(double n, double log2M) {
        return 1 + Log2.of(n) / Log2.of(1.5) + log2M * PLANAR_FACTOR * Math.sqrt(n);
    }

    static double sidewise(int maxF, int layers, int crossSection) {
        return 1 + 4.0 * maxF * crossSection + Log2.of(layers);
    }

    static double stateVector(int timeSteps, int qubits, int activeQubits) {
        return Log2.of(timeSteps) + Log2.of(qubits) + 2 + activeQubits;
    }

    /** The polynomial prefactor, which counts the steps of the hierarchy. */
    private static double hierarchy(double n, int d) {
        return 1 + Log2.of(n) / Log2.of((d + 2.0) / (d + 1));
    }

    /** a_d. */
    private static double sphereFactor(int d) {
        return SPHERE_CONSTANTS[d - 2] / (2 - 2 * Math.pow((d + 1.0) / (d + 2), 1 - 1.0 / d));
    }
}
