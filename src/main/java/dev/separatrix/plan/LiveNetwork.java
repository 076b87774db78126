package dev.separatrix.plan;

import dev.separatrix.network.Structure;
import dev.separatrix.support.Cancellation;
import dev.separatrix.support.Log2;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A network part-way through its contraction, which records the steps taken. Indices of size 1 cost nothing and are
 * left out. Each operation takes time in proportion to the legs that it touches, however many tensors share an index.
 */
public final class LiveNetwork {
    /** An index with more holders offers only this many as neighbours at a time, in rotation. */
    private static final int SAMPLE = 24;

    /** A tensor with more legs looks for neighbours along this many only. */
    private static final int MOST_LEGS_SEARCHED = 256;

    private static final int WORK_BETWEEN_POLLS = 1 << 16;
    private static final int[] GONE = {};

    private final Cancellation cancellation;
    private final ContractionTree.Builder steps;
    private final double[] weight;
    private final int[] uses;
    private final int[][] holders;
    private final int[] holderCount;
    private final int[] cursor;
    private final int[][] legs;
    private final double[] log2Size;
    private final double[] log2Dangling;
    private final int[] mergedInto;
    private final long[] seen;
    private long stamp;
    private int[] neighbours = new int[SAMPLE];
    private int ids;
    private long work;
    private double log2Multiplications;

    public LiveNetwork(Structure structure, Cancellation cancellation) {
        this.cancellation = cancellation;
        ids = structure.tensorCount();
        steps = new ContractionTree.Builder(ids);
        holders = structure.holders();
        weight = new double[holders.length];
        holderCount = new int[holders.length];
        cursor = new int[holders.length];
        Arrays.setAll(weight, index -> Log2.of(structure.sizes()[index]));
        Arrays.setAll(holderCount, index -> holders[index].length);
        uses = holderCount.clone();
        for (int index : structure.output()) {
            uses[index]++;
        }
        legs = new int[2 * ids - 1][];
        log2Size = new double[legs.length];
        log2Dangling = new double[legs.length];
        seen = new long[legs.length];
        mergedInto = new int[legs.length];
        Arrays.setAll(mergedInto, id -> id);
        for (int id = 0; id < ids; id++) {
            addInput(id, structure.legs(id));
        }
    }

    private void addInput(int id, int[] all) {
        int count = 0;
        for (int index : all) {
            if (weight[index] > 0) {
                all[count++] = index;
                log2Size[id] += weight[index];
                log2Dangling[id] += uses[index] == 1 ? weight[index] : 0;
            }
        }
        legs[id] = count == all.length ? all : Arrays.copyOf(all, count);
        spend(count + 1);
    }

    /** The number of ids given out so far: the inputs, then one for each step. */
    public int ids() {
        return ids;
    }

    public boolean alive(int id) {
        return mergedInto[id] == id;
    }

    public int[] survivors() {
        return IntStream.range(0, ids).filter(this::alive).toArray();
    }

    /** Ascending. */
    public int[] legs(int id) {
        return legs[id];
    }

    public double log2Size(int id) {
        return log2Size[id];
    }

    /** The live tensors that hold an index which has not been summed yet. */
    public int[] holders(int index) {
        return Arrays.stream(holders[index], 0, holderCount[index])
                .map(this::current)
                .distinct()
                .toArray();
    }

    /** Finds tensors that share an index with this one, and returns how many {@link #neighbour} now offers. */
    public int findNeighbours(int id) {
        long first = stamp + 1;
        int found = 0;
        int[] own = legs[id];
        int offset = own.length > MOST_LEGS_SEARCHED ? (int) (work % own.length) : 0;
        for (int leg = 0; leg < Math.min(own.length, MOST_LEGS_SEARCHED); leg++) {
            int index = own[(offset + leg) % own.length];
            if (found + SAMPLE > neighbours.length) {
                neighbours = Arrays.copyOf(neighbours, 2 * (found + SAMPLE));
            }
            found = sampleHolders(index, id, first, found);
        }
        spend(found + Math.min(own.length, MOST_LEGS_SEARCHED) + 1);
        return found;
    }

    public int neighbour(int position) {
        return neighbours[position];
    }

    private int sampleHolders(int index, int except, long firstStamp, int alreadyFound) {
        int[] list = holders[index];
        int found = alreadyFound;
        int slot =
                cursor[index] + SAMPLE > holderCount[index] ? Math.max(0, holderCount[index] - SAMPLE) : cursor[index];
        stamp++;
        for (int taken = 0; taken < SAMPLE && slot < holderCount[index]; ) {
            int holder = current(list[slot]);
            if (seen[holder] == stamp) {
                list[slot] = list[--holderCount[index]];
                continue;
            }
            if (seen[holder] < firstStamp && holder != except) {
                neighbours[found++] = holder;
            }
            seen[holder] = stamp;
            list[slot++] = holder;
            taken++;
        }
        cursor[index] = slot < holderCount[index] ? slot : 0;
        return found;
    }

    private int current(int id) {
        int at = id;
        while (mergedInto[at] != at) {
            mergedInto[at] = mergedInto[mergedInto[at]];
            at = mergedInto[at];
        }
        return at;
    }

    /** Log2 of the multiplications that joining the two would take. */
    public double log2Step(int a, int b) {
        return log2Size[a] + log2Size[b] - shared(a, b, 0);
    }

    /** Log2 of the entries of the tensor that joining the two would give. */
    public double log2Result(int a, int b) {
        return log2Size[a] + log2Size[b] - log2Dangling[a] - log2Dangling[b] - shared(a, b, 1);
    }

    private double shared(int a, int b, int extraIfSummed) {
        int[] few = legs[a].length <= legs[b].length ? legs[a] : legs[b];
        int[] many = legs[a].length <= legs[b].length ? legs[b] : legs[a];
        double total = 0;
        int from = 0;
        for (int index : few) {
            int at = Arrays.binarySearch(many, from, many.length, index);
            if (at >= 0) {
                total += weight[index] * (uses[index] == 2 ? 1 + extraIfSummed : 1);
            }
            from = at >= 0 ? at + 1 : -at - 1;
        }
        spend(few.length);
        return total;
    }

    /** Returns the id of the result. */
    public int join(int a, int b) {
        int[] first = legs[a];
        int[] second = legs[b];
        int[] kept = new int[first.length + second.length];
        int id = steps.join(a, b);
        int count = 0;
        double step = 0;
        for (int i = 0, j = 0; i < first.length || j < second.length; ) {
            int index = j == second.length || (i < first.length && first[i] <= second[j]) ? first[i++] : second[j++];
            if (j < second.length && second[j] == index) {
                uses[index]--;
                j++;
            }
            step += weight[index];
            if (uses[index] > 1) {
                kept[count++] = index;
                log2Size[id] += weight[index];
            }
        }
        legs[id] = Arrays.copyOf(kept, count);
        legs[a] = GONE;
        legs[b] = GONE;
        mergedInto[a] = id;
        mergedInto[b] = id;
        ids++;
        log2Multiplications = FastLog2.sum(log2Multiplications, step);
        spend(kept.length + 1);
        return id;
    }

    /** Joins live tensors, always the two smallest. */
    public void joinSmallestFirst(int[] tensors) {
        var heap = new MinHeap();
        for (int id : tensors) {
            heap.push(log2Size[id], id);
        }
        while (heap.size() > 1) {
            int id = join(heap.pop(), heap.pop());
            heap.push(log2Size[id], id);
        }
    }

    /** Log2 of one more than the multiplications in the steps taken so far. */
    public double log2Multiplications() {
        return log2Multiplications;
    }

    /** The steps taken so far, as the beginning of a tree. */
    public ContractionTree stepsSoFar() {
        return steps.soFar();
    }

    /** Joins what is left, and returns all steps. */
    public ContractionTree finish() {
        joinSmallestFirst(survivors());
        return steps.build();
    }

    /** The legs touched so far: a measure of time that is the same on every run. */
    public long work() {
        return work;
    }

    private void spend(int amount) {
        if ((work + amount) / WORK_BETWEEN_POLLS != work / WORK_BETWEEN_POLLS) {
            cancellation.check();
        }
        work += amount;
    }
}
