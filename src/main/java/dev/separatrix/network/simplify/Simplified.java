package dev.separatrix.network.simplify;

import dev.separatrix.network.Network;

/**
 * A network with the same value as the one it came from.
 *
 * @param origins for each tensor, ascending, the position of the original tensor that it descends from
 */
public record Simplified(Network network, int[] origins) {}
