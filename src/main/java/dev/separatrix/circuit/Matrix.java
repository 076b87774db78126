package dev.separatrix.circuit;

/** A square complex matrix, flat and row-major. The arrays are never modified. */
public record Matrix(int dimension, double[] re, double[] im) {
    public static Matrix identity(int dimension) {
        double[] re = new double[dimension * dimension];
        for (int row = 0; row < dimension; row++) {
            re[row * dimension + row] = 1;
        }
        return new Matrix(dimension, re, new double[re.length]);
    }

    /** From real and imaginary parts in turn, row by row. */
    public static Matrix of(double... parts) {
        int entries = parts.length / 2;
        var matrix = new Matrix((int) Math.round(Math.sqrt(entries)), new double[entries], new double[entries]);
        for (int entry = 0; entry < entries; entry++) {
            matrix.re[entry] = parts[2 * entry];
            matrix.im[entry] = parts[2 * entry + 1];
        }
        return matrix;
    }

    public double re(int row, int column) {
        return re[row * dimension + column];
    }

    public double im(int row, int column) {
        return im[row * dimension + column];
    }

    public boolean isZero(int row, int column) {
        return re(row, column) == 0 && im(row, column) == 0;
    }

    public Matrix times(Matrix right) {
        var product = new Matrix(dimension, new double[re.length], new double[re.length]);
        for (int row = 0; row < dimension; row++) {
            for (int inner = 0; inner < dimension; inner++) {
                double a = re(row, inner);
                double b = im(row, inner);
                for (int column = 0; column < dimension; column++) {
                    product.re[row * dimension + column] += a * right.re(inner, column) - b * right.im(inner, column);
                    product.im[row * dimension + column] += a * right.im(inner, column) + b * right.re(inner, column);
                }
            }
        }
        return product;
    }

    public Matrix adjoint() {
        var adjoint = new Matrix(dimension, new double[re.length], new double[re.length]);
        for (int row = 0; row < dimension; row++) {
            for (int column = 0; column < dimension; column++) {
                adjoint.re[column * dimension + row] = re(row, column);
                adjoint.im[column * dimension + row] = -im(row, column);
            }
        }
        return adjoint;
    }
}
