package dev.separatrix.circuit.layout;

import dev.separatrix.circuit.Layout;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Two qubits at the least distance, {@code first} being the lower.
 *
 * <p>Exact. Builds a k-d tree (Bentley, 1975) in expected O(n log n), then searches around each point no further than
 * the best distance so far, within which only a constant number of points can lie.
 */
public record ClosestPair(int first, int second, double distance) {
    /** Needs at least two qubits. */
    public static ClosestPair of(Layout layout) {
        return new Search(layout).run();
    }

    /** The tree is implicit: the middle of each range of {@code order} is the node that splits it. */
    private static final class Search {
        private static final int LEAF = 8;

        private final Layout layout;
        private final int[] order;
        private final byte[] axisAt;
        private final SplittableRandom pivots = new SplittableRandom(0);
        private ClosestPair best;

        Search(Layout layout) {
            this.layout = layout;
            order = IntStream.range(0, layout.qubits()).toArray();
            axisAt = new byte[order.length];
            best = new ClosestPair(0, 1, layout.distance(0, 1));
        }

        ClosestPair run() {
            build(0, order.length);
            for (int at = 1; at < order.length; at++) {
                searchBefore(at, 0, order.length);
            }
            return best;
        }

        private void build(int from, int to) {
            if (to - from > LEAF) {
                int middle = (from + to) >>> 1;
                int axis = widestAxis(from, to);
                select(from, to - 1, middle, axis);
                axisAt[middle] = (byte) axis;
                build(from, middle);
                build(middle + 1, to);
            }
        }

        private int widestAxis(int from, int to) {
            int widest = 0;
            double widestSpread = 0;
            for (int axis = 0; axis < layout.dimension(); axis++) {
                double low = Double.POSITIVE_INFINITY;
                double high = Double.NEGATIVE_INFINITY;
                for (int at = from; at < to; at++) {
                    low = Math.min(low, coordinate(at, axis));
                    high = Math.max(high, coordinate(at, axis));
                }
                if (high - low > widestSpread) {
                    widest = axis;
                    widestSpread = high - low;
                }
            }
            return widest;
        }

        /** Hoare's selection, which stays linear when many coordinates are equal. */
        private void select(int low, int high, int rank, int axis) {
            while (low < high) {
                double pivot = coordinate(pivots.nextInt(low, high + 1), axis);
                int left = low;
                int right = high;
                while (left <= right) {
                    while (coordinate(left, axis) < pivot) {
                        left++;
                    }
                    while (coordinate(right, axis) > pivot) {
                        right--;
                    }
                    if (left <= right) {
                        int moved = order[left];
                        order[left++] = order[right];
                        order[right--] = moved;
                    }
                }
                low = right < rank ? left : low;
                high = rank < left ? right : high;
            }
        }

        /** Looks only at points before {@code query}: these are already at least the best distance apart. */
        private void searchBefore(int query, int from, int to) {
            if (from >= query) {
                return;
            }
            if (to - from <= LEAF) {
                for (int at = from; at < Math.min(to, query); at++) {
                    consider(order[at], order[query]);
                }
                return;
            }
            int middle = (from + to) >>> 1;
            if (middle < query) {
                consider(order[middle], order[query]);
            }
            double height = coordinate(query, axisAt[middle]) - coordinate(middle, axisAt[middle]);
            if (Math.max(0, -height) < best.distance) {
                searchBefore(query, middle + 1, to);
            }
            if (Math.max(0, height) < best.distance) {
                searchBefore(query, from, middle);
            }
        }

        private void consider(int one, int other) {
            double distance = layout.distance(one, other);
            if (distance < best.distance) {
                best = new ClosestPair(Math.min(one, other), Math.max(one, other), distance);
            }
        }

        private double coordinate(int at, int axis) {
            return layout.coordinates()[order[at] * layout.dimension() + axis];
        }
    }
}
