package dev.separatrix.network;

/**
 * Complex entries, flat and row-major, each worth {@code (re + i im) * 2^exponent}. The separate exponent keeps
 * amplitudes of thousands of qubits from underflowing. The shape is the {@link Structure}'s; the arrays are never
 * modified.
 */
public record Tensor(double[] re, double[] im, long exponent) {
    public Tensor(double[] re, double[] im) {
        this(re, im, 0);
    }

    public static Tensor scalar(double re, double im) {
        return new Tensor(new double[] {re}, new double[] {im});
    }

    public int size() {
        return re.length;
    }

    /** The real part with the exponent applied, which may underflow or overflow. */
    public double real(int entry) {
        return scaled(re[entry]);
    }

    /** The imaginary part with the exponent applied, which may underflow or overflow. */
    public double imaginary(int entry) {
        return scaled(im[entry]);
    }

    private double scaled(double mantissa) {
        return Math.scalb(mantissa, (int) Math.max(Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, exponent)));
    }
}
