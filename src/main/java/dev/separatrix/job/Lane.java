package dev.separatrix.job;

import java.util.Arrays;
import java.util.List;

/** The three queues, each oldest first. They keep long jobs out of the way of short ones. */
enum Lane {
    /** Jobs that are known to be long, or are too large to be tried. Each takes one of the job slots. */
    SLOT("job"),
    /** Jobs of unknown length. One that finds no slot free runs for a moment beside them, and may end in that time. */
    TRIAL("untried-job"),
    /** Jobs that cannot be long. They need no slot. */
    SMALL("small-job");

    private final String taskName;

    Lane(String taskName) {
        this.taskName = taskName;
    }

    /** Stored with every queued job. */
    String taskName() {
        return taskName;
    }

    static List<String> taskNames() {
        return Arrays.stream(values()).map(Lane::taskName).toList();
    }

    static Lane named(String taskName) {
        return values()[taskNames().indexOf(taskName)];
    }
}
