package dev.separatrix.network.simplify;

/** A running sum of complex products that knows when it has cancelled; see {@link Rounding}. */
public final class ComplexSum {
    private double re;
    private double im;
    private double reMagnitude;
    private double imMagnitude;

    public void addProduct(double leftRe, double leftIm, double rightRe, double rightIm) {
        re += leftRe * rightRe - leftIm * rightIm;
        im += leftRe * rightIm + leftIm * rightRe;
        reMagnitude += Math.abs(leftRe * rightRe) + Math.abs(leftIm * rightIm);
        imMagnitude += Math.abs(leftRe * rightIm) + Math.abs(leftIm * rightRe);
    }

    /** Stores the sum as an entry and starts again from zero. */
    public void drainTo(double[] targetRe, double[] targetIm, int entry) {
        targetRe[entry] = Rounding.snap(re, reMagnitude);
        targetIm[entry] = Rounding.snap(im, imMagnitude);
        re = 0;
        im = 0;
        reMagnitude = 0;
        imMagnitude = 0;
    }
}
