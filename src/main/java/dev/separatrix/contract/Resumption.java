package dev.separatrix.contract;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Where a run starts, and where it leaves what a later one could start from.
 *
 * @param partialSums told of longer and longer sums, by one thread at a time; it may keep them
 * @param mostEntries larger sums are not worth a copy, which lies outside the memory budget
 */
public record Resumption(@Nullable PartialSum start, Consumer<PartialSum> partialSums, long mostEntries) {
    public static final Resumption NONE = new Resumption(null, sum -> {}, 0);
}
