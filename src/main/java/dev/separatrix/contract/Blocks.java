package dev.separatrix.contract;

/** A range of {@code total} positions cut into blocks of {@code size}, of which the last may be shorter. */
record Blocks(int total, int size) {
    Blocks {
        size = Math.max(1, Math.min(size, total));
    }

    /** At most this many blocks. */
    static Blocks into(int total, int parts) {
        return new Blocks(total, (total - 1) / Math.max(1, Math.min(parts, total)) + 1);
    }

    static int roundUp(int value, int multiple) {
        return (value + multiple - 1) / multiple * multiple;
    }

    int count() {
        return (total - 1) / size + 1;
    }

    int start(int block) {
        return block * size;
    }

    int end(int block) {
        return start(block) + length(block);
    }

    int length(int block) {
        return Math.min(size, total - start(block));
    }
}
