package dev.separatrix.spark;

import java.util.Map;
import org.slf4j.MDC;

/** Threads that serve the caller's job: their log lines carry its id, and they never keep the service alive. */
final class JobThreads {
    private JobThreads() {}

    static Thread start(String name, Runnable work) {
        Map<String, String> context = MDC.getCopyOfContextMap();
        var thread = new Thread(
                () -> {
                    MDC.setContextMap(context == null ? Map.of() : context);
                    work.run();
                },
                name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }
}
