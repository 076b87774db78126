package dev.separatrix.separator;

import dev.separatrix.network.Structure;
import dev.separatrix.support.Log2;
import java.util.Arrays;

/**
 * The indices that join the tensors of one part of a network, as a hypergraph in compressed rows. Tensors and bonds are
 * numbered within the part.
 *
 * @param tensors each member's id in the whole network, ascending
 * @param weights by bond, log2 of its size in fixed point
 * @param pinStart by bond, where its members start in {@code pins}; one more entry closes the last
 * @param legStart by member, where its bonds start in {@code legs}; likewise
 */
public record Bonds(int[] tensors, int[] weights, int[] pinStart, int[] pins, int[] legStart, int[] legs) {
    private static final int UNITS_PER_BIT = 64;

    public static Bonds of(Structure structure) {
        int[][] holders = structure.holders();
        int[] weights = new int[holders.length];
        int[] pinStart = new int[holders.length + 1];
        for (int index = 0; index < holders.length; index++) {
            weights[index] = (int) Math.round(UNITS_PER_BIT * Log2.of(structure.sizes()[index]));
            pinStart[index + 1] = pinStart[index] + holders[index].length;
        }
        int[] pins = new int[pinStart[holders.length]];
        for (int index = 0; index < holders.length; index++) {
            System.arraycopy(holders[index], 0, pins, pinStart[index], holders[index].length);
        }
        int[] tensors = new int[structure.tensorCount()];
        Arrays.setAll(tensors, tensor -> tensor);
        return withLegs(tensors, weights, pinStart, pins);
    }

    public int size() {
        return tensors.length;
    }

    /** The members on one side, in their order, with the bonds that still join two of them. */
    public Bonds side(byte[] sides, int side) {
        int[] renumbered = new int[size()];
        int[] kept = new int[size()];
        int members = 0;
        for (int member = 0; member < size(); member++) {
            if (sides[member] == side) {
                kept[members] = tensors[member];
                renumbered[member] = members++;
            }
        }
        int[] keptWeights = new int[weights.length];
        int[] keptStart = new int[weights.length + 1];
        int[] keptPins = new int[pins.length];
        int bonds = 0;
        for (int bond = 0; bond < weights.length; bond++) {
            int end = keptStart[bonds];
            for (int pin = pinStart[bond]; pin < pinStart[bond + 1]; pin++) {
                if (sides[pins[pin]] == side) {
                    keptPins[end++] = renumbered[pins[pin]];
                }
            }
            if (end - keptStart[bonds] > 1) {
                keptWeights[bonds++] = weights[bond];
                keptStart[bonds] = end;
            }
        }
        return withLegs(
                Arrays.copyOf(kept, members),
                Arrays.copyOf(keptWeights, bonds),
                Arrays.copyOf(keptStart, bonds + 1),
                Arrays.copyOf(keptPins, keptStart[bonds]));
    }

    private static Bonds withLegs(int[] tensors, int[] weights, int[] pinStart, int[] pins) {
        int[] legStart = new int[tensors.length + 1];
        for (int member : pins) {
            legStart[member]++;
        }
        for (int member = 0; member < tensors.length; member++) {
            legStart[member + 1] += legStart[member];
        }
        int[] legs = new int[pins.length];
        for (int bond = 0; bond < weights.length; bond++) {
            for (int pin = pinStart[bond]; pin < pinStart[bond + 1]; pin++) {
                legs[--legStart[pins[pin]]] = bond;
            }
        }
        return new Bonds(tensors, weights, pinStart, pins, legStart, legs);
    }
}
