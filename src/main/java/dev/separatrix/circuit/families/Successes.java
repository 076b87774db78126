package dev.separatrix.circuit.families;

import java.util.SplittableRandom;

/** Lists the successes among independent trials by drawing the geometric gaps, at one draw per success. */
final class Successes {
    private final SplittableRandom random;
    private final double gapScale;
    private final long trials;
    private long last = -1;

    Successes(long trials, double probability, SplittableRandom random) {
        this.trials = probability > 0 ? trials : 0;
        this.random = random;
        gapScale = 1 / Math.log1p(-probability);
    }

    /** The next successful trial, counted from 0, or -1 if there is no more. */
    long next() {
        long gap = (long) (Math.log(1 - random.nextDouble()) * gapScale);
        if (gap >= trials - last - 1 || trials == 0) {
            last = trials;
            return -1;
        }
        last += gap + 1;
        return last;
    }
}
