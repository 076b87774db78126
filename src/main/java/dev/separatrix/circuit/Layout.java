package dev.separatrix.circuit;

import java.util.Arrays;

/** One distinct point per qubit in 2 to 5 dimensions, stored flat. Points on a line are given a second coordinate. */
public record Layout(int dimension, double[] coordinates) {
    public int qubits() {
        return coordinates.length / dimension;
    }

    public double[] point(int qubit) {
        return Arrays.copyOfRange(coordinates, qubit * dimension, (qubit + 1) * dimension);
    }

    public double[][] points() {
        double[][] points = new double[qubits()][];
        Arrays.setAll(points, this::point);
        return points;
    }

    public double distance(int first, int second) {
        double squares = 0;
        for (int axis = 0; axis < dimension; axis++) {
            double gap = coordinates[first * dimension + axis] - coordinates[second * dimension + axis];
            squares += gap * gap;
        }
        return Math.sqrt(squares);
    }
}
