package dev.separatrix.job;

import java.util.UUID;

/**
 * A worker's right to write to a job. It lapses when the job ends, is deleted or returns to the queue.
 *
 * @param interruptions how many workers vanished while they ran the job, since it last saved progress
 */
record Claim(UUID job, int number, int interruptions) {
    /** A job that is interrupted this often is given up. */
    static final int TRIES = 3;

    boolean isFirst() {
        return number == 1;
    }

    boolean isLastTry() {
        return interruptions == TRIES - 1;
    }

    boolean isExhausted() {
        return interruptions >= TRIES;
    }
}
