package dev.separatrix.contract;

import dev.separatrix.kernel.Buffer;

/**
 * Spreads a long sum with few results over threads. The sum is cut into parts whose number depends on its shape alone,
 * each part fills a copy of the result, and the copies are added in order.
 */
final class PartialSums {
    private static final int MAX_PARTS = 64;
    private static final int REALS_PER_TASK = 1 << 16;

    /** Fills the copies of the result, laid end to end, and returns their largest entry. */
    @FunctionalInterface
    interface Filler {
        double fill(Buffer copies);
    }

    private PartialSums() {}

    /** The blocks of a sum cut into parts, for a pass that has {@code tasks} independent tasks without that. */
    static Blocks cut(int depthBlocks, double tasks, int resultEntries, int scratchEntries) {
        int wanted = (int) Math.min(MAX_PARTS / tasks, depthBlocks / 4.0);
        return Blocks.into(depthBlocks, Math.min(wanted, scratchEntries / resultEntries));
    }

    /** The room that the copies take. */
    static int entries(int parts, int resultEntries) {
        return parts == 1 ? 0 : parts * resultEntries;
    }

    /** Returns the largest entry of the result. */
    static double compute(int parts, Buffer result, Context context, Filler filler) {
        if (parts == 1) {
            return filler.fill(result);
        }
        Buffer copies = context.buffers().take(entries(parts, result.entries()));
        filler.fill(copies);
        double largest = add(copies, parts, result, 1, context);
        context.buffers().release(copies);
        return largest;
    }

    static double add(Buffer copies, int parts, Buffer result, double factor, Context context) {
        int reals = 2 * result.entries();
        var blocks = new Blocks(reals, REALS_PER_TASK);
        return context.withoutProgress()
                .largestOf(
                        blocks.count(),
                        block -> context.kernels()
                                .entries()
                                .sum(copies, parts, reals, result, blocks.start(block), blocks.end(block), factor));
    }
}
