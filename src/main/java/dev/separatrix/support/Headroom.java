package dev.separatrix.support;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Stops work that is about to fill the heap. A heap that really fills fails whichever thread allocates next, the
 * database's or the web server's too; this throws the same error a little earlier, in the thread that is to blame.
 *
 * <p>An instance serves one thread's loop, and looks at the heap only now and then.
 */
public final class Headroom {
    /** Above this share, garbage included, the heap is collected to see what is live. */
    private static final double CROWDED = 0.92;
    /** Far enough below that for collections to stay rare. */
    private static final double FULL = 0.85;

    private static final double MOSTLY_FREE = 0.25;
    private static final int BYTES_BETWEEN_LOOKS = 1 << 20;
    private static final AtomicLong SHORTAGES = new AtomicLong();

    private static final List<Runnable> CACHES = new CopyOnWriteArrayList<>();

    private long unchecked;

    /** Registers what empties a cache of soft references, which a collection would count as live. */
    public static void beforeCollecting(Runnable emptyCache) {
        CACHES.add(emptyCache);
    }

    /** Notes that roughly so many more bytes are kept. */
    public void take(long bytes) {
        unchecked += bytes;
        if (unchecked > BYTES_BETWEEN_LOOKS) {
            unchecked = 0;
            require(bytes);
        }
    }

    /** Throws an {@link OutOfMemoryError} unless so many more bytes leave room for everything else. */
    public static void require(long bytes) {
        if (shareWith(bytes) > CROWDED && liveShareWith(bytes) > FULL) {
            SHORTAGES.incrementAndGet();
            throw new OutOfMemoryError("The heap is nearly full");
        }
    }

    /** How often work has been stopped so far. */
    public static long shortages() {
        return SHORTAGES.get();
    }

    /** After a shortage, whether the stopped work held most of the heap itself. It takes a full collection. */
    public static boolean isMostlyFree() {
        return liveShareWith(0) < MOSTLY_FREE;
    }

    private static synchronized double liveShareWith(long bytes) {
        CACHES.forEach(Runnable::run);
        System.gc();
        return shareWith(bytes);
    }

    private static double shareWith(long bytes) {
        Runtime runtime = Runtime.getRuntime();
        return (double) (runtime.totalMemory() - runtime.freeMemory() + bytes) / (double) runtime.maxMemory();
    }
}
