package dev.separatrix.bounds;

/**
 * What the bounds need of f, the number of two-qubit gates on each qubit.
 *
 * @param active the qubits with f above zero
 * @param planarVertices the sum of f (2 + f / 2)
 */
record GateCounts(int qubits, int active, long sum, int max, double planarVertices) {
    static GateCounts of(int[] gatesPerQubit) {
        int active = 0;
        int max = 0;
        long sum = 0;
        double vertices = 0;
        for (int f : gatesPerQubit) {
            active += Math.min(f, 1);
            max = Math.max(max, f);
            sum += f;
            vertices += f * (2 + f / 2.0);
        }
        return new GateCounts(gatesPerQubit.length, active, sum, max, vertices);
    }
}
