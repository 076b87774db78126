package dev.separatrix.job;

import java.util.UUID;

/**
 * A job's place in the queue, as the scheduler picked it. It is void once the job has been put back.
 *
 * @param version of the row in {@code scheduled_tasks}
 * @param worker the name of the process that picked it
 */
record Ticket(UUID job, Lane lane, long version, String worker) {}
