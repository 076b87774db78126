package dev.separatrix.job;

import java.util.UUID;

/**
 * A worker's right to write to a job. It lapses when the job ends, is deleted or is claimed again.
 *
 * @param interruptions how many earlier workers vanished while they ran the job
 */
record Claim(UUID job, int number, int interruptions) {}
