package dev.separatrix.network.simplify;

/** What a tensor's zeros say about its indices. Axes are positions in the tensor's list of indices. */
final class Support {
    /** The answer when the zeros allow both values. */
    static final int FREE = -1;

    private Support() {}

    static boolean isEmpty(BitTensor tensor) {
        for (int entry = 0; entry < tensor.re().length; entry++) {
            if (!tensor.isZero(entry)) {
                return false;
            }
        }
        return true;
    }

    /** The only value of the axis at which the tensor is not zero, or {@link #FREE}. */
    static int onlyValue(BitTensor tensor, int axis) {
        return onlyParity(tensor, bit(tensor, axis));
    }

    /** 0 if the tensor is diagonal in the two axes, 1 if it is anti-diagonal, otherwise {@link #FREE}. */
    static int onlyDifference(BitTensor tensor, int first, int second) {
        return onlyParity(tensor, bit(tensor, first) | bit(tensor, second));
    }

    private static int bit(BitTensor tensor, int axis) {
        return 1 << (tensor.rank() - 1 - axis);
    }

    private static int onlyParity(BitTensor tensor, int bits) {
        int seen = FREE;
        for (int entry = 0; entry < tensor.re().length; entry++) {
            if (!tensor.isZero(entry)) {
                int parity = Integer.bitCount(entry & bits) & 1;
                if (seen == 1 - parity) {
                    return FREE;
                }
                seen = parity;
            }
        }
        return seen;
    }
}
