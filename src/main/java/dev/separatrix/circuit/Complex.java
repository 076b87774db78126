package dev.separatrix.circuit;

/** A complex number, for building small matrices. */
record Complex(double re, double im) {
    static final Complex ZERO = new Complex(0, 0);
    static final Complex ONE = new Complex(1, 0);
    static final Complex I = new Complex(0, 1);

    /** The relative error of an angle printed with 15 digits. */
    private static final double ANGLE_ROUNDING = 5e-15;

    /** Keeps huge angles, whose rounding spans a whole turn, from being moved. */
    private static final double LARGEST_CORRECTION = 1e-12;

    /** exp(i angle). Exact at multiples of pi/2, because simplification finds structure from exact zeros only. */
    static Complex phase(double angle) {
        double cos = StrictMath.cos(angle);
        double sin = StrictMath.sin(angle);
        double rounding = Math.min(ANGLE_ROUNDING * Math.abs(angle), LARGEST_CORRECTION);
        if (Math.abs(sin) <= rounding) {
            return new Complex(Math.signum(cos), 0);
        }
        return Math.abs(cos) <= rounding ? new Complex(0, Math.signum(sin)) : new Complex(cos, sin);
    }

    static Complex at(Matrix matrix, int row, int column) {
        return new Complex(matrix.re(row, column), matrix.im(row, column));
    }

    Complex plus(Complex other) {
        return new Complex(re + other.re, im + other.im);
    }

    Complex times(Complex other) {
        return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
    }

    Complex times(double factor) {
        return new Complex(re * factor, im * factor);
    }

    Complex conjugate() {
        return new Complex(re, -im);
    }

    double abs() {
        return Math.hypot(re, im);
    }

    double arg() {
        return StrictMath.atan2(im, re);
    }

    boolean isZero() {
        return re == 0 && im == 0;
    }
}
