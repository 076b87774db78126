package dev.separatrix.contract;

/**
 * A pass with the ids of the tensors that it makes and reads.
 *
 * @param entries of the result
 */
record Instruction(Pass pass, int result, int entries, int[] operands, Work work) {}
