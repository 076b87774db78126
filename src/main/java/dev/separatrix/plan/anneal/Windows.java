package dev.separatrix.plan.anneal;

import dev.separatrix.network.Structure;
import dev.separatrix.plan.ContractionTree;
import dev.separatrix.plan.FastLog2;
import dev.separatrix.plan.MinHeap;
import dev.separatrix.plan.Plan;
import dev.separatrix.plan.Substructure;
import dev.separatrix.plan.TreeLegs;
import dev.separatrix.plan.Trees;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Cuts a tree into connected sets of steps, grown around the dearest ones. Each is a network of its own, whose inputs
 * are the tensors below it, and can be re-ordered without regard to the others.
 */
final class Windows {
    private static final int MOST_LEGS = 12_000;

    /** Noise on the priority of a step, in bits, so that borders fall elsewhere each time. */
    private static final double JITTER = 3;

    /**
     * @param nodes the steps' results, ascending, so that the top one is last
     * @param log2Multiplications of the steps as they stand
     */
    record Window(int[] nodes, double log2Multiplications) {}

    /** A window as a network, the tree it has now, and the nodes of the whole that are its inputs. */
    record Opened(Structure structure, ContractionTree tree, int[] inputs) {}

    private final Structure structure;
    private final ContractionTree tree;
    private final TreeLegs legs;
    private final int[] children;
    private final int[] parent;

    Windows(Structure structure, Plan plan) {
        this.structure = structure;
        tree = plan.tree();
        legs = TreeLegs.of(structure, plan);
        children = new int[2 * (tree.root() + 1)];
        parent = new int[tree.root() + 1];
        for (int step = 0; step < tree.steps(); step++) {
            int node = tree.leaves() + step;
            children[2 * node] = tree.left()[step];
            children[2 * node + 1] = tree.right()[step];
            parent[tree.left()[step]] = node;
            parent[tree.right()[step]] = node;
        }
    }

    /** Disjoint windows of 2 to {@code mostSteps} steps, about in order of falling price. */
    List<Window> cut(int mostSteps, SplittableRandom random) {
        double[] key = new double[tree.root() + 1];
        var seeds = new MinHeap();
        for (int node = tree.leaves(); node <= tree.root(); node++) {
            key[node] = JITTER * random.nextDouble() - log2Step(node);
            seeds.push(key[node], node);
        }
        boolean[] taken = new boolean[key.length];
        Arrays.fill(taken, 0, tree.leaves(), true);
        List<Window> windows = new ArrayList<>();
        int[] buffer = new int[mostSteps];
        while (seeds.size() > 0) {
            int seed = seeds.pop();
            int[] nodes = taken[seed] ? new int[0] : grow(seed, key, taken, buffer);
            if (nodes.length > 1) {
                windows.add(new Window(
                        nodes, Arrays.stream(nodes).mapToDouble(this::log2Step).reduce(0, FastLog2::sum)));
            }
        }
        return windows;
    }

    private double log2Step(int node) {
        return legs.log2StepSizes()[node - tree.leaves()];
    }

    private int[] grow(int seed, double[] key, boolean[] taken, int[] buffer) {
        var frontier = new MinHeap();
        frontier.push(0, seed);
        int count = 0;
        for (int summedLegs = 0; frontier.size() > 0 && count < buffer.length && summedLegs < MOST_LEGS; ) {
            int node = frontier.pop();
            taken[node] = true;
            buffer[count++] = node;
            summedLegs += Math.min(legs.legs()[children[2 * node]].length, legs.legs()[children[2 * node + 1]].length);
            for (int next : new int[] {children[2 * node], children[2 * node + 1], parent[node]}) {
                if (!taken[next]) {
                    frontier.push(key[next], next);
                }
            }
        }
        int[] nodes = Arrays.copyOf(buffer, count);
        Arrays.sort(nodes);
        return nodes;
    }

    Opened open(Window window) {
        int[] nodes = window.nodes();
        int[] inputs = new int[nodes.length + 1];
        var builder = new ContractionTree.Builder(inputs.length);
        int[] operands = new int[2];
        int count = 0;
        for (int node : nodes) {
            for (int side = 0; side < 2; side++) {
                int child = children[2 * node + side];
                int step = Arrays.binarySearch(nodes, child);
                if (step < 0) {
                    inputs[count] = child;
                }
                operands[side] = step < 0 ? count++ : inputs.length + step;
            }
            builder.join(operands[0], operands[1]);
        }
        int[][] inputLegs =
                Arrays.stream(inputs).mapToObj(node -> legs.legs()[node]).toArray(int[][]::new);
        Structure piece = Substructure.of(structure, inputLegs, legs.legs()[nodes[nodes.length - 1]])
                .structure();
        return new Opened(piece, builder.build(), inputs);
    }

    void replace(Window window, Opened opened, ContractionTree better) {
        int leaves = better.leaves();
        for (int step = 0; step < better.steps(); step++) {
            for (int side = 0; side < 2; side++) {
                int operand = (side == 0 ? better.left() : better.right())[step];
                children[2 * window.nodes()[step] + side] =
                        operand < leaves ? opened.inputs()[operand] : window.nodes()[operand - leaves];
            }
        }
    }

    /** The tree with all replacements made. */
    ContractionTree tree() {
        return Trees.fromChildren(tree.leaves(), tree.root(), children);
    }
}
