package dev.separatrix.simulation.readout;

import java.util.function.IntToDoubleFunction;

/** Draws entries in proportion to their weights, by inverting the cumulative sum. */
final class Distribution {
    private final double[] cumulative;

    Distribution(int entries, IntToDoubleFunction weight) {
        cumulative = new double[entries];
        double sum = 0;
        for (int entry = 0; entry < entries; entry++) {
            sum += weight.applyAsDouble(entry);
            cumulative[entry] = sum;
        }
        if (!(sum > 0)) {
            throw new IllegalStateException("Cannot draw from weights that sum to " + sum);
        }
    }

    /** The entry for a uniform number in [0, 1); never one of weight zero. */
    int draw(double uniform) {
        double total = cumulative[cumulative.length - 1];
        double target = Math.min(uniform * total, Math.nextDown(total));
        int low = 0;
        int high = cumulative.length - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (cumulative[middle] > target) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }
}
