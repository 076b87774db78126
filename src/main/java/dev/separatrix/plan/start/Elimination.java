package dev.separatrix.plan.start;

import dev.separatrix.network.Structure;
import dev.separatrix.plan.ContractionTree;
import dev.separatrix.plan.Effort;
import dev.separatrix.plan.FastLog2;
import dev.separatrix.plan.LiveNetwork;
import dev.separatrix.plan.MinHeap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;

/**
 * Sums the indices one at a time, in a randomised minimum-fill or minimum-degree order of the graph in which indices
 * are adjacent when a tensor has both (Markov and Shi, 2008; Kask, Gelfand, Otten and Dechter, 2011). Strong where
 * indices sit on many tensors. Its memory is quadratic in the number of indices.
 */
public record Elimination(Structure structure) implements Starter {
    private static final int MOST_INDICES = 8192;

    public static boolean suits(Structure structure) {
        return structure.indexCount() <= MOST_INDICES;
    }

    @Override
    public ContractionTree draw(SplittableRandom random, Effort effort) {
        var network = new LiveNetwork(structure, effort.cancellation());
        var graph = new Graph(structure, random, effort);
        for (int index = graph.eliminateNext(); index >= 0; index = graph.eliminateNext()) {
            network.joinSmallestFirst(network.holders(index));
        }
        ContractionTree tree = network.finish();
        effort.spend(RandomGreedy.NANOS_PER_LEG * network.work());
        return tree;
    }

    private static final class Graph {
        private static final double NANOS_PER_WORD = 1.2;
        private static final double NANOS_PER_SCORE = 350;

        /** Counting the fill of an index with more neighbours is slow, and no good order would take it soon. */
        private static final int MOST_COUNTED_DEGREE = 48;

        private final long[][] adjacent;
        private final double[] weight;
        private final double[] score;
        private final BitSet waiting = new BitSet();
        private final MinHeap queue = new MinHeap();
        private final SplittableRandom random;
        private final Effort effort;
        private final boolean byFill;
        private final double noise;

        /** Whether to rescore the indices two steps away as well, whose fill may have fallen. */
        private final boolean thorough;

        Graph(Structure structure, SplittableRandom random, Effort effort) {
            this.random = random;
            this.effort = effort;
            int indices = structure.indexCount();
            byFill = random.nextInt(3) > 0;
            thorough = byFill && random.nextBoolean();
            noise = FastLog2.value(random.nextDouble(-7, -1));
            adjacent = new long[indices][(indices + Long.SIZE - 1) / Long.SIZE];
            weight = Arrays.stream(structure.sizes()).mapToDouble(FastLog2::of).toArray();
            score = new double[indices];
            for (int[] input : structure.inputs()) {
                for (int index : input) {
                    for (int other : input) {
                        adjacent[index][other / Long.SIZE] |= 1L << other;
                    }
                }
                effort.spend((double) input.length * input.length);
            }
            waiting.set(0, indices);
            Arrays.stream(structure.output()).forEach(waiting::clear);
            waiting.stream().forEach(this::rescore);
        }

        /** Returns -1 when only open indices are left. */
        int eliminateNext() {
            while (queue.size() > 0) {
                double key = queue.leastKey();
                int index = queue.pop();
                if (waiting.get(index) && key == score[index]) {
                    eliminate(index);
                    return index;
                }
            }
            return -1;
        }

        private void eliminate(int index) {
            waiting.clear(index);
            int[] neighbours = neighbours(index);
            for (int neighbour : neighbours) {
                for (int word = 0; word < adjacent[index].length; word++) {
                    adjacent[neighbour][word] |= adjacent[index][word];
                }
                adjacent[neighbour][index / Long.SIZE] &= ~(1L << index);
            }
            long[] affected = adjacent[index];
            for (int i = 0; thorough && neighbours.length <= MOST_COUNTED_DEGREE && i < neighbours.length; i++) {
                for (int word = 0; word < affected.length; word++) {
                    affected[word] |= adjacent[neighbours[i]][word];
                }
            }
            for (int other : neighbours(index)) {
                if (waiting.get(other)) {
                    rescore(other);
                }
            }
        }

        private void rescore(int index) {
            int[] neighbours = neighbours(index);
            double degree = 0;
            for (int neighbour : neighbours) {
                degree += weight[neighbour];
            }
            double cost = byFill
                    ? fill(index, neighbours) * degree / neighbours.length + degree / MOST_COUNTED_DEGREE
                    : degree;
            score[index] = cost * (1 + noise * random.nextDouble());
            queue.push(score[index], index);
            effort.spend(NANOS_PER_SCORE + 2.0 * neighbours.length);
        }

        private double fill(int index, int[] neighbours) {
            if (neighbours.length > MOST_COUNTED_DEGREE) {
                return (double) neighbours.length * neighbours.length;
            }
            int missing = 0;
            for (int word = 0; word < adjacent[index].length; word++) {
                long own = adjacent[index][word];
                if (own != 0) {
                    for (int neighbour : neighbours) {
                        missing += Long.bitCount(own & ~adjacent[neighbour][word]);
                    }
                    effort.spend(NANOS_PER_WORD * neighbours.length);
                }
            }
            return missing;
        }

        /** The index itself is among them. */
        private int[] neighbours(int index) {
            int count = 0;
            for (long bits : adjacent[index]) {
                count += Long.bitCount(bits);
            }
            int[] neighbours = new int[count];
            for (int word = 0; word < adjacent[index].length; word++) {
                for (long bits = adjacent[index][word]; bits != 0; bits &= bits - 1) {
                    neighbours[--count] = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
                }
            }
            return neighbours;
        }
    }
}
