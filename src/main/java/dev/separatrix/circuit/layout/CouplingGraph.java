package dev.separatrix.circuit.layout;

import dev.separatrix.support.SortedInts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Which qubits share a gate.
 *
 * @param qubits the qubit that each vertex stands for
 * @param neighbours each vertex's distinct neighbours
 */
record CouplingGraph(int[] qubits, int[][] neighbours) {
    static CouplingGraph of(int qubits, Couplings gates) {
        int[] counts = gates.gatesPerQubit(qubits);
        int[][] neighbours = new int[qubits][];
        Arrays.setAll(neighbours, qubit -> new int[counts[qubit]]);
        gates.forEachCoupling((first, second) -> {
            neighbours[first][--counts[first]] = second;
            neighbours[second][--counts[second]] = first;
        });
        Arrays.setAll(neighbours, qubit -> SortedInts.of(neighbours[qubit]));
        Arrays.setAll(counts, qubit -> qubit);
        return new CouplingGraph(counts, neighbours);
    }

    int size() {
        return qubits.length;
    }

    int degree(int vertex) {
        return neighbours[vertex].length;
    }

    /** The connected parts, each numbered in breadth-first order. */
    List<CouplingGraph> components() {
        List<CouplingGraph> components = new ArrayList<>();
        int[] distances = unreached();
        int[] queue = new int[size()];
        int[] renamed = new int[size()];
        for (int root = 0; root < size(); root++) {
            if (distances[root] < 0) {
                components.add(restrictedTo(Arrays.copyOf(queue, explore(root, distances, queue)), renamed));
            }
        }
        return components;
    }

    int[] distancesFrom(int root) {
        int[] distances = unreached();
        explore(root, distances, new int[size()]);
        return distances;
    }

    /** For a connected graph: whether it has neither an odd cycle nor a vertex with over four neighbours. */
    boolean mayFitLattice() {
        int[] distances = distancesFrom(0);
        for (int vertex = 0; vertex < size(); vertex++) {
            for (int neighbour : neighbours[vertex]) {
                if (degree(vertex) > 4 || distances[neighbour] == distances[vertex]) {
                    return false;
                }
            }
        }
        return true;
    }

    private int[] unreached() {
        int[] distances = new int[size()];
        Arrays.fill(distances, -1);
        return distances;
    }

    private int explore(int root, int[] distances, int[] queue) {
        distances[root] = 0;
        queue[0] = root;
        int reached = 1;
        for (int head = 0; head < reached; head++) {
            for (int neighbour : neighbours[queue[head]]) {
                if (distances[neighbour] < 0) {
                    distances[neighbour] = distances[queue[head]] + 1;
                    queue[reached++] = neighbour;
                }
            }
        }
        return reached;
    }

    private CouplingGraph restrictedTo(int[] members, int[] renamed) {
        var part = new CouplingGraph(new int[members.length], new int[members.length][]);
        for (int vertex = 0; vertex < members.length; vertex++) {
            renamed[members[vertex]] = vertex;
            part.qubits[vertex] = qubits[members[vertex]];
        }
        for (int vertex = 0; vertex < members.length; vertex++) {
            int[] old = neighbours[members[vertex]];
            part.neighbours[vertex] = new int[old.length];
            Arrays.setAll(part.neighbours[vertex], at -> renamed[old[at]]);
        }
        return part;
    }
}
