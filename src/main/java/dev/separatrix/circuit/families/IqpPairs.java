package dev.separatrix.circuit.families;

import dev.separatrix.circuit.layout.Couplings;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Draws the two-qubit gates of an IQP circuit, with exactly the distribution of the definition, in time proportional
 * to their number and not to the L^4 sites of space-time.
 *
 * <p>Colour the lattice as a chessboard: every bond has one black end. That a black qubit is free and at least one of
 * its four bonds comes up is independent between black qubits, so these events are reached by skipping. Whether a
 * white qubit is free is a hash of its place in space-time, asked only when needed. Bonds are tried by black qubit, row
 * by row.
 */
final class IqpPairs {
    private static final int[] ROW_STEP = {0, 1, 0, -1};
    private static final int[] COLUMN_STEP = {1, 0, -1, 0};

    private final int side;
    private final int blacks;
    private final double freeProbability;
    private final double freeWithoutEvent;
    private final double[] firstBondBelow = new double[4];
    private final double pairProbability;
    private final SplittableRandom random;
    private final Successes events;
    private final long whiteSeed;

    /** The space-time sites of white qubits that have a gate: a ring over the few rows still in reach, to stay in cache. */
    private final long[] taken;

    private final int timeSteps;
    private int step;
    private int black;

    IqpPairs(int side, int timeSteps, double freeProbability, double pairProbability, SplittableRandom random) {
        this.side = side;
        this.timeSteps = timeSteps;
        this.freeProbability = freeProbability;
        this.pairProbability = pairProbability;
        this.random = random;
        blacks = (side * side + 1) / 2;
        taken = new long[8 * Integer.highestOneBit(side)];
        Arrays.fill(taken, -1);
        whiteSeed = random.nextLong();
        for (int bond = 0; bond < 4; bond++) {
            firstBondBelow[bond] = -Math.expm1((bond + 1) * Math.log1p(-pairProbability));
        }
        double eventProbability = freeProbability * firstBondBelow[3];
        freeWithoutEvent = (freeProbability - eventProbability) / (1 - eventProbability);
        events = new Successes((long) timeSteps * blacks, eventProbability, random);
        findEvent();
    }

    /** The time step of the next event; T when there is none. */
    int step() {
        return step;
    }

    /** Passes the next event, which gives at most one gate, and returns its black qubit. */
    int advance(Couplings.Sink sink) {
        int row = 2 * black / side;
        int column = 2 * black - row * side;
        column += (row + column) & 1;
        int qubit = row * side + column;
        int firstBond = drawFirstBond();
        for (int bond = firstBond; bond < 4; bond++) {
            if (bond == firstBond || random.nextDouble() < pairProbability) {
                int white = claim(row + ROW_STEP[bond], column + COLUMN_STEP[bond]);
                if (white >= 0) {
                    sink.accept(Math.min(qubit, white), Math.max(qubit, white));
                    break;
                }
            }
        }
        findEvent();
        return qubit;
    }

    /** Whether a qubit that had no event in a step had no phase gate either. Ask once per qubit and step. */
    boolean wasFree(int when, int qubit, SplittableRandom undecided) {
        boolean white = (qubit / side + qubit % side) % 2 == 1;
        return white ? whiteIsFree(site(when, qubit)) : undecided.nextDouble() < freeWithoutEvent;
    }

    private int drawFirstBond() {
        double draw = random.nextDouble() * firstBondBelow[3];
        return 3
                - signBit(draw - firstBondBelow[0])
                - signBit(draw - firstBondBelow[1])
                - signBit(draw - firstBondBelow[2]);
    }

    /** A comparison without a branch, which would be mispredicted half the time. */
    private static int signBit(double value) {
        return (int) (Double.doubleToRawLongBits(value) >>> 63);
    }

    /** The white qubit at this place, now taken, or -1 if there is none or it is busy. */
    private int claim(int row, int column) {
        int white = row * side + column;
        long site = site(step, white);
        int slot = white & (taken.length - 1);
        if (row < 0 || row >= side || column < 0 || column >= side || !whiteIsFree(site) || taken[slot] == site) {
            return -1;
        }
        taken[slot] = site;
        return white;
    }

    private long site(int when, int qubit) {
        return (long) when * side * side + qubit;
    }

    private boolean whiteIsFree(long site) {
        return new SplittableRandom(whiteSeed + site).nextDouble() < freeProbability;
    }

    private void findEvent() {
        long event = events.next();
        if (event < 0) {
            step = timeSteps;
        } else if (event >= (step + 1L) * blacks) {
            step = (int) (event / blacks);
        }
        black = (int) (event - (long) step * blacks);
    }
}
