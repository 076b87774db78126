package dev.separatrix.contract;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Lets large tensors of different sizes take turns in the same few arrays, wherever that does not raise the peak. A stem
 * that grows and shrinks then needs two arrays rather than two of each size, and no slice allocates again.
 *
 * @param instructions with the room for each result settled
 * @param arrays the sizes of the largest arrays, as many as fit the peak together
 */
record Rooms(List<Instruction> instructions, int[] arrays) {
    private static final int MIN_ENTRIES = 1 << 14;

    /** Bounds the time of the search, which is tensors times instructions. */
    private static final int MAX_SEARCH = 1 << 23;

    private record Array(int entries, BitSet busy) {
        boolean isFree(int from, int to) {
            int next = busy.nextSetBit(from);
            return next < 0 || next >= to;
        }
    }

    /** @param instructions those that run once, then those of a slice */
    static Rooms of(List<Instruction> instructions, boolean[] varies) {
        var footprint = new Footprint(instructions, varies);
        long[] live = footprint.entries();
        long peak = Arrays.stream(live).max().orElseThrow();
        List<Instruction> housed = new ArrayList<>(instructions);
        List<Array> arrays = new ArrayList<>();
        for (int from : largestFirst(instructions)) {
            int to = footprint.lastUse(from) + 1;
            int entries = instructions.get(from).entries();
            long spare = peak - Arrays.stream(live, from, to).max().orElseThrow();
            Array array = smallestFree(arrays, from, to);
            if (array == null || array.entries - entries > spare) {
                array = new Array(entries, new BitSet());
                arrays.add(array);
            }
            array.busy.set(from, to);
            for (int time = from; time < to; time++) {
                live[time] += array.entries - entries;
            }
            housed.set(from, instructions.get(from).in(array.entries));
        }
        return new Rooms(housed, leading(arrays, peak));
    }

    private static List<Integer> largestFirst(List<Instruction> instructions) {
        return IntStream.range(0, instructions.size())
                .filter(time -> instructions.get(time).entries() >= MIN_ENTRIES)
                .boxed()
                .sorted(Comparator.comparingInt(time -> -instructions.get(time).entries()))
                .limit(MAX_SEARCH / instructions.size())
                .toList();
    }

    private static @Nullable Array smallestFree(List<Array> arrays, int from, int to) {
        for (int i = arrays.size() - 1; i >= 0; i--) {
            if (arrays.get(i).isFree(from, to)) {
                return arrays.get(i);
            }
        }
        return null;
    }

    private static int[] leading(List<Array> arrays, long peak) {
        int count = 0;
        for (long left = peak; count < arrays.size() && arrays.get(count).entries <= left; count++) {
            left -= arrays.get(count).entries;
        }
        return arrays.stream().limit(count).mapToInt(Array::entries).toArray();
    }
}
