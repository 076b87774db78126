package dev.separatrix.contract;

import dev.separatrix.kernel.Buffer;
import java.util.ArrayList;
import java.util.List;

/**
 * One run's tensor storage. A fresh array must be zeroed and its pages faulted in, which takes longer than most steps,
 * so released buffers are kept for reuse for as long as they and the live ones fit the budget.
 */
final class Buffers implements AutoCloseable {
    /** Smaller buffers are cheaper to allocate than to look up. */
    private static final int MIN_KEPT_ENTRIES = 1 << 9;

    private final int realBytes;
    private final long budgetEntries;
    private final List<Buffer> idle = new ArrayList<>();
    private long liveEntries;
    private long idleEntries;
    private long mostHeldEntries;

    Buffers(int realBytes, long budgetBytes) {
        this.realBytes = realBytes;
        budgetEntries = budgetBytes / (2L * realBytes);
    }

    long budgetEntries() {
        return budgetEntries;
    }

    /** A buffer with any content. */
    Buffer take(int entries) {
        synchronized (this) {
            liveEntries += entries;
            for (int i = idle.size() - 1; i >= 0 && entries >= MIN_KEPT_ENTRIES; i--) {
                if (idle.get(i).entries() == entries) {
                    idleEntries -= entries;
                    return idle.remove(i);
                }
            }
            while (liveEntries + idleEntries > budgetEntries && !idle.isEmpty()) {
                giveUpOldest();
            }
            mostHeldEntries = Math.max(mostHeldEntries, liveEntries + idleEntries);
        }
        return entries < MIN_KEPT_ENTRIES ? new Buffer(entries, realBytes) : SpareBuffers.take(entries, realBytes);
    }

    /** One buffer, and more up to {@code count} if the budget has room. */
    List<Buffer> takeUpTo(int count, int entries) {
        List<Buffer> taken = new ArrayList<>();
        do {
            taken.add(take(entries));
        } while (taken.size() < count && hasRoomFor(entries));
        return taken;
    }

    synchronized void release(Buffer buffer) {
        liveEntries -= buffer.entries();
        if (buffer.entries() >= MIN_KEPT_ENTRIES) {
            idle.add(buffer);
            idleEntries += buffer.entries();
        }
    }

    /** The high-water mark of live and idle buffers together. */
    synchronized long mostHeldBytes() {
        return mostHeldEntries * 2 * realBytes;
    }

    @Override
    public synchronized void close() {
        while (!idle.isEmpty()) {
            giveUpOldest();
        }
    }

    private synchronized boolean hasRoomFor(int entries) {
        return liveEntries + entries <= budgetEntries;
    }

    private void giveUpOldest() {
        Buffer buffer = idle.remove(0);
        idleEntries -= buffer.entries();
        SpareBuffers.offer(buffer, realBytes);
    }
}
