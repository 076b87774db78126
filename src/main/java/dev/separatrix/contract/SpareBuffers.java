package dev.separatrix.contract;

import dev.separatrix.kernel.Buffer;
import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Buffers that no run holds. They are garbage, free for the collector at any time, but reusable until it comes. */
final class SpareBuffers {
    private static final int MAX_REMEMBERED = 256;
    private static final Deque<Spare> SPARES = new ArrayDeque<>();

    private record Spare(int entries, int realBytes, WeakReference<Buffer> buffer) {}

    private SpareBuffers() {}

    static Buffer take(int entries, int realBytes) {
        Buffer spare = find(entries, realBytes);
        return spare != null ? spare : new Buffer(entries, realBytes);
    }

    static synchronized void offer(Buffer buffer, int realBytes) {
        if (SPARES.size() == MAX_REMEMBERED) {
            SPARES.removeLast();
        }
        SPARES.addFirst(new Spare(buffer.entries(), realBytes, new WeakReference<>(buffer)));
    }

    private static synchronized @Nullable Buffer find(int entries, int realBytes) {
        for (var spares = SPARES.iterator(); spares.hasNext(); ) {
            Spare spare = spares.next();
            if (spare.entries == entries && spare.realBytes == realBytes) {
                spares.remove();
                Buffer buffer = spare.buffer.get();
                if (buffer != null) {
                    return buffer;
                }
            }
        }
        return null;
    }
}
