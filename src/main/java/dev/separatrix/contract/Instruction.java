package dev.separatrix.contract;

/**
 * A pass with the ids of the tensors that it makes and reads.
 *
 * @param entries of the result
 * @param room the entries of the array that holds the result
 */
record Instruction(Pass pass, int result, int entries, int room, int[] operands, Work work) {
    Instruction(Pass pass, int result, int entries, int[] operands, Work work) {
        this(pass, result, entries, entries, operands, work);
    }

    Instruction in(int otherRoom) {
        return new Instruction(pass, result, entries, otherRoom, operands, work);
    }
}
