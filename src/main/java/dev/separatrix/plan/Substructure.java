package dev.separatrix.plan;

import dev.separatrix.network.Structure;
import java.util.Arrays;

/**
 * A piece of a network as a network of its own, with its indices numbered afresh.
 *
 * @param originalIndex for each index of the piece, its number in the whole; ascending
 */
public record Substructure(Structure structure, int[] originalIndex) {
    /** Takes indices as the whole numbers them. An open index that is on none of the inputs is left out. */
    public static Substructure of(Structure whole, int[][] inputs, int[] output) {
        int[] original = distinct(inputs);
        int[][] renumbered = new int[inputs.length][];
        Arrays.setAll(renumbered, tensor -> positions(original, inputs[tensor]));
        return new Substructure(
                new Structure(renumbered, positions(original, output), whole.shape(original)), original);
    }

    private static int[] distinct(int[][] inputs) {
        int total = 0;
        for (int[] input : inputs) {
            total += input.length;
        }
        int[] all = new int[total];
        for (int[] input : inputs) {
            total -= input.length;
            System.arraycopy(input, 0, all, total, input.length);
        }
        Arrays.sort(all);
        int count = 0;
        for (int index : all) {
            if (count == 0 || all[count - 1] != index) {
                all[count++] = index;
            }
        }
        return Arrays.copyOf(all, count);
    }

    private static int[] positions(int[] sorted, int[] indices) {
        int[] positions = new int[indices.length];
        int count = 0;
        for (int index : indices) {
            int position = Arrays.binarySearch(sorted, index);
            if (position >= 0) {
                positions[count++] = position;
            }
        }
        return count == positions.length ? positions : Arrays.copyOf(positions, count);
    }

    /** Those of the whole's indices that the piece has, in its numbering. */
    public int[] toPiece(int[] indices) {
        return positions(originalIndex, indices);
    }

    public int[] toWhole(int[] indices) {
        return Arrays.stream(indices).map(index -> originalIndex[index]).toArray();
    }
}
