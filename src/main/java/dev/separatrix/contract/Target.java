package dev.separatrix.contract;

import dev.separatrix.kernel.Kernels;

/**
 * What passes are compiled for.
 *
 * @param scratchEntries the most that a pass may take on one thread, beside its operands and result
 */
record Target(Axes axes, Kernels kernels, int scratchEntries) {}
