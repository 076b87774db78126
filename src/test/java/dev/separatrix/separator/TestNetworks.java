package dev.separatrix.separator;

import dev.separatrix.network.Structure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Networks and point sets for the separator tests. */
public final class TestNetworks {
    /** The paper's network of a circuit on a square lattice. */
    public record LatticeCircuit(
            Structure structure, List<Ball> balls, double[][] qubits, int[][] gates, int[] sites) {}

    /** Ways to scatter points, most of them degenerate. */
    enum Scatter {
        UNIFORM,
        LATTICE,
        STACKED,
        COINCIDENT,
        COLLINEAR,
        COCIRCULAR,
        EXPONENTIAL,
        TINY,
        FAR_FROM_ORIGIN,
        ADJACENT_DOUBLES,
        CLUSTER_WITH_OUTLIERS;

        double[][] points(int n, int d, SplittableRandom random) {
            double[][] points = new double[n][d];
            for (int i = 0; i < n; i++) {
                int number = i;
                Arrays.setAll(points[i], axis -> coordinate(number, axis, n, random));
            }
            return points;
        }

        private double coordinate(int i, int axis, int n, SplittableRandom random) {
            return switch (this) {
                case UNIFORM -> random.nextDouble();
                case LATTICE -> axis == 0 ? i % 12 : axis == 1 ? Math.floorDiv(i, 12) : 0;
                case STACKED -> random.nextInt(3);
                case COINCIDENT -> 7;
                case COLLINEAR -> i * (axis + 1.0);
                case COCIRCULAR -> axis > 1 ? 0 : Math.sin(2 * Math.PI * i / n + axis * Math.PI / 2);
                case EXPONENTIAL -> Math.pow(10, 280.0 * i / n - 140) * random.nextDouble(1, 2);
                case TINY -> 1e-200 * random.nextDouble();
                case FAR_FROM_ORIGIN -> 1e12 + random.nextDouble();
                case ADJACENT_DOUBLES -> 1 + Math.ulp(1.0) * random.nextInt(8);
                case CLUSTER_WITH_OUTLIERS -> (i % 10 == 0 ? 1e9 : 1e-6) * random.nextGaussian();
            };
        }
    }

    private TestNetworks() {}

    /** One index of size 2 on each listed set of tensors. */
    public static Structure joining(int tensors, List<int[]> bonds) {
        int[][] inputs = new Structure(bonds.toArray(int[][]::new), new int[0], new int[tensors]).holders();
        int[] sizes = new int[bonds.size()];
        Arrays.fill(sizes, 2);
        return new Structure(inputs, new int[0], sizes);
    }

    public static List<int[]> grid(int width, int height) {
        List<int[]> edges = new ArrayList<>();
        for (int vertex = 0; vertex < width * height; vertex++) {
            if (vertex % width > 0) {
                edges.add(new int[] {vertex - 1, vertex});
            }
            if (vertex >= width) {
                edges.add(new int[] {vertex - width, vertex});
            }
        }
        return edges;
    }

    public static LatticeCircuit latticeCircuit(int side, int gateCount, long seed) {
        var random = new SplittableRandom(seed);
        double[][] qubits = new double[side * side][];
        Arrays.setAll(qubits, qubit -> new double[] {qubit % side, Math.floorDiv(qubit, side)});
        List<int[]> couplers = grid(side, side);
        int[][] gates = new int[gateCount][];
        Arrays.setAll(gates, gate -> couplers.get(random.nextInt(couplers.size())));
        List<Ball> balls = new ArrayList<>();
        List<int[]> bonds = new ArrayList<>();
        int[] sites = new int[4 * gateCount];
        int[] last = new int[qubits.length];
        Arrays.fill(last, -1);
        for (int step = 0; step < 2 * gateCount; step++) {
            int[] gate = gates[Math.min(step, 2 * gateCount - 1 - step)];
            bonds.add(new int[] {balls.size(), balls.size() + 1});
            for (int end = 0; end < 2; end++) {
                double[] here = qubits[gate[end]];
                double[] there = qubits[gate[1 - end]];
                if (last[gate[end]] >= 0) {
                    bonds.add(new int[] {last[gate[end]], balls.size()});
                }
                last[gate[end]] = balls.size();
                sites[balls.size()] = gate[end];
                balls.add(new Ball(
                        new double[] {(3 * here[0] + there[0]) / 4, (3 * here[1] + there[1]) / 4}, 0.250001));
            }
        }
        return new LatticeCircuit(joining(balls.size(), bonds), balls, qubits, gates, sites);
    }

    /** The tensors below a node, in the order of its leaves. */
    public static int[] members(Part part) {
        return part.leaves().stream()
                .flatMapToInt(leaf -> Arrays.stream(leaf.tensors()))
                .toArray();
    }
}
