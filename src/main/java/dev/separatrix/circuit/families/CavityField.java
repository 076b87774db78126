package dev.separatrix.circuit.families;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Which qubits lie in a cavity, time step after time step, as one bit each.
 *
 * <p>A cavity at (x, y, t) covers the S sites from there upwards on each axis, as far as the circuit goes. A Poisson
 * number of cavities, placed uniformly and thinned, is the same as an independent Poisson number at every site. So each
 * site is the corner of some cavity with probability 1 - exp(-mean), drawn 64 sites at a time, and no cavity is ever
 * listed. The cost is a constant per 64 sites, plus S for the last S steps, which are all that is kept.
 */
final class CavityField {
    /** The paper's L, T, S, sigma and lambda. */
    record Shape(int side, int timeSteps, int cavitySize, double sigma, double lambda) {
        /** One axis's factor in the probability that a cavity is kept. */
        double kept(int coordinate, int extent) {
            double scaled = coordinate / (extent * sigma);
            return Math.exp(-scaled * scaled);
        }
    }

    private static final int COARSE_BITS = 8;
    private static final int LEVELS = 1 << COARSE_BITS;

    private final Shape shape;
    private final SplittableRandom random;
    private final int words;
    private final double[] keptAt;
    private final long[][][] recentCorners;
    private final long[][] covered;
    private int step;

    CavityField(Shape shape, SplittableRandom random) {
        this.shape = shape;
        this.random = random;
        words = (shape.side + Long.SIZE - 1) / Long.SIZE;
        keptAt = new double[words * Long.SIZE + 1];
        Arrays.setAll(keptAt, coordinate -> shape.kept(coordinate, shape.side));
        recentCorners = new long[Math.min(shape.cavitySize, shape.timeSteps)][shape.side][words];
        covered = new long[shape.side][words];
    }

    /** The covered columns of each row. Valid until the next call; bits beyond the last column mean nothing. */
    long[][] nextStep() {
        double mean = shape.lambda / shape.side / shape.side / shape.timeSteps * shape.kept(step, shape.timeSteps);
        long[][] corners = recentCorners[step++ % recentCorners.length];
        for (int row = 0; row < shape.side; row++) {
            drawCorners(corners[row], mean * keptAt[row]);
            Arrays.fill(covered[row], 0);
            for (long[][] earlier : recentCorners) {
                include(covered[row], earlier[row]);
            }
        }
        for (int reach = 1; reach < shape.cavitySize; reach *= 2) {
            spread(Math.min(reach, shape.cavitySize - reach));
        }
        return covered;
    }

    private void drawCorners(long[] row, double rowMean) {
        int high = level(rowMean, 0);
        for (int word = 0; word < words; word++) {
            int low = level(rowMean, (word + 1) * Long.SIZE);
            row[word] = drawWord(rowMean, word * Long.SIZE, low, high);
            high = low;
        }
    }

    /**
     * Compares 64 uniform numbers with their sites' probabilities, whose leading bits lie between {@code low} and {@code
     * high}. The numbers' leading bits, one random word per bit, decide nearly all; the rest are drawn in full.
     */
    private long drawWord(double rowMean, int firstColumn, int low, int high) {
        long belowLow = 0;
        long atMostHigh = -1;
        for (int bit = 0; bit < COARSE_BITS; bit++) {
            long zeros = random.nextLong();
            belowLow = lower(belowLow, zeros, low >> bit);
            atMostHigh = lower(atMostHigh, zeros, high >> bit);
        }
        long corners = belowLow;
        for (long open = atMostHigh & ~belowLow; open != 0; open &= open - 1) {
            double uniform = (low + random.nextDouble() * (high + 1 - low)) / LEVELS;
            if (uniform < cornerProbability(rowMean, firstColumn + Long.numberOfTrailingZeros(open))) {
                corners |= Long.lowestOneBit(open);
            }
        }
        return corners;
    }

    /** Extends a comparison by a more significant bit: where the two bits are equal, the earlier verdict stands. */
    private static long lower(long verdict, long zeros, int threshold) {
        return (threshold & 1) == 1 ? verdict | zeros : verdict & zeros;
    }

    private int level(double rowMean, int column) {
        return Math.min(LEVELS - 1, (int) (cornerProbability(rowMean, column) * LEVELS));
    }

    private double cornerProbability(double rowMean, int column) {
        return 1 - Math.exp(-rowMean * keptAt[column]);
    }

    /** Also covers what lies {@code shift} rows or columns, or both, past a covered site. */
    private void spread(int shift) {
        for (long[] row : covered) {
            for (int word = words - 1; word >= 0; word--) {
                row[word] |= (row[word] << shift) | (word == 0 ? 0 : row[word - 1] >>> (Long.SIZE - shift));
            }
        }
        for (int row = shape.side - 1; row >= shift; row--) {
            include(covered[row], covered[row - shift]);
        }
    }

    private static void include(long[] row, long[] other) {
        for (int word = 0; word < row.length; word++) {
            row[word] |= other[word];
        }
    }
}
