package dev.separatrix.plan;

import dev.separatrix.support.Place;
import dev.separatrix.support.Refusal;
import java.util.Arrays;

/**
 * Reads and writes the two usual forms of a path. In the SSA form each step's result takes the next id. In the linear
 * form of opt_einsum a step names positions in a list, removes them, and appends its result. A step may name one
 * tensor, which costs nothing, or more than two, which are joined in the order given.
 */
public final class Paths {
    private Paths() {}

    public static ContractionTree fromSsa(int leaves, int[][] path) {
        var builder = new ContractionTree.Builder(leaves);
        int[] treeId = new int[leaves + path.length];
        int[] usedBy = new int[treeId.length];
        Arrays.setAll(treeId, id -> id);
        Arrays.fill(usedBy, -1);
        int remaining = leaves;
        for (int step = 0; step < path.length; step++) {
            requireOperands(path, step);
            int result = ContractionTree.Builder.NONE;
            for (int operand = 0; operand < path[step].length; operand++) {
                int id = path[step][operand];
                if (id < 0 || id >= leaves + step) {
                    throw refusal(
                            step,
                            operand,
                            "there is no tensor " + id + "; ids run from 0 to " + (leaves + step - 1) + " here.");
                }
                if (usedBy[id] >= 0) {
                    throw refusal(
                            step,
                            operand,
                            "tensor " + id + " is already used by step " + usedBy[id] + "; each is used once.");
                }
                usedBy[id] = step;
                result = builder.join(result, treeId[id]);
            }
            treeId[leaves + step] = result;
            remaining -= path[step].length - 1;
        }
        if (remaining != 1) {
            throw Refusal.invalid(
                    "invalid_path",
                    Place.at(""),
                    "the path leaves " + remaining + " of " + leaves + " tensors; it must leave one.");
        }
        return builder.build();
    }

    public static ContractionTree fromLinear(int leaves, int[][] path) {
        var list = new RankedIds(leaves + path.length);
        int[][] ssa = new int[path.length][];
        int length = leaves;
        for (int step = 0; step < path.length; step++) {
            requireOperands(path, step);
            ssa[step] = new int[path[step].length];
            for (int operand = 0; operand < ssa[step].length; operand++) {
                int position = path[step][operand];
                if (position < 0 || position >= length) {
                    throw refusal(
                            step,
                            operand,
                            "there is no position " + position + "; positions run from 0 to " + (length - 1)
                                    + " here.");
                }
                ssa[step][operand] = list.idAt(position);
            }
            for (int operand = 0; operand < ssa[step].length; operand++) {
                if (!list.remove(ssa[step][operand])) {
                    throw refusal(
                            step,
                            operand,
                            "position " + path[step][operand] + " is named twice; a step joins different tensors.");
                }
            }
            length -= ssa[step].length - 1;
        }
        return fromSsa(leaves, ssa);
    }

    public static int[][] toLinear(ContractionTree tree) {
        var list = new RankedIds(tree.root() + 1);
        int[][] path = new int[tree.steps()][];
        for (int step = 0; step < path.length; step++) {
            int first = list.positionOf(tree.left()[step]);
            int second = list.positionOf(tree.right()[step]);
            path[step] = new int[] {Math.min(first, second), Math.max(first, second)};
            list.remove(tree.left()[step]);
            list.remove(tree.right()[step]);
        }
        return path;
    }

    private static void requireOperands(int[][] path, int step) {
        if (path[step] == null || path[step].length == 0) {
            throw Refusal.invalid(
                    "invalid_path", Place.at("/" + step), "the step is empty; it must name the tensors to join.");
        }
    }

    private static Refusal refusal(int step, int operand, String reason) {
        return Refusal.invalid("invalid_path", Place.at("/" + step + "/" + operand), reason);
    }

    /** The ids not yet used, in order, as a Fenwick tree of counts. */
    private static final class RankedIds {
        private final int[] counts;
        private final boolean[] removed;

        RankedIds(int ids) {
            counts = new int[ids + 1];
            removed = new boolean[ids];
            Arrays.setAll(counts, Integer::lowestOneBit);
        }

        boolean remove(int id) {
            if (removed[id]) {
                return false;
            }
            removed[id] = true;
            for (int slot = id + 1; slot < counts.length; slot += slot & -slot) {
                counts[slot]--;
            }
            return true;
        }

        int positionOf(int id) {
            int position = 0;
            for (int slot = id; slot > 0; slot -= slot & -slot) {
                position += counts[slot];
            }
            return position;
        }

        int idAt(int position) {
            int id = 0;
            int rest = position;
            for (int stride = Integer.highestOneBit(counts.length); stride > 0; stride /= 2) {
                if (id + stride < counts.length && counts[id + stride] <= rest) {
                    id += stride;
                    rest -= counts[id];
                }
            }
            return id;
        }
    }
}
