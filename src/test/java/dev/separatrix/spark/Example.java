package dev.separatrix.spark;

import dev.separatrix.contract.Cluster.Assignment;
import dev.separatrix.contract.PartialSum;
import dev.separatrix.contract.Precision;
import dev.separatrix.network.Structure;
import dev.separatrix.network.Tensor;
import dev.separatrix.plan.ContractionTree;
import dev.separatrix.plan.Plan;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** The sum over i and j of a[i] b[i, j] c[j] d[j, k], sliced on i. The product of c and d is the same in all slices. */
public record Example(List<Tensor> inputs) {
    public static final int SLICES = 30;

    private static final int J = 4;
    private static final int K = 3;

    public static Example random(long seed) {
        var random = new Random(seed);
        return new Example(Stream.of(SLICES, SLICES * J, J, J * K)
                .map(size -> new Tensor(
                        random.doubles(size, -1, 1).toArray(),
                        random.doubles(size, -1, 1).toArray(),
                        random.nextInt(5)))
                .toList());
    }

    public Assignment assignment(PartialSum start) {
        var structure = new Structure(new int[][] {{0}, {0, 1}, {1}, {1, 2}}, new int[] {2}, new int[] {SLICES, J, K});
        var tree = new ContractionTree(4, new int[] {0, 2, 4}, new int[] {1, 3, 5});
        return new Assignment(structure, new Plan(tree, new int[] {0}, "given"), Precision.DOUBLE, inputs, start, 1);
    }

    /** The sum of the first slices, term by term. */
    public Tensor sumOfFirst(long slices) {
        var sum = new Tensor(new double[K], new double[K]);
        for (int term = 0; term < slices * J * K; term++) {
            int i = term / (J * K);
            int j = term / K % J;
            int k = term % K;
            int[] entries = {i, i * J + j, j, j * K + k};
            double re = 1;
            double im = 0;
            for (int t = 0; t < entries.length; t++) {
                double x = inputs.get(t).real(entries[t]);
                double y = inputs.get(t).imaginary(entries[t]);
                double next = re * x - im * y;
                im = re * y + im * x;
                re = next;
            }
            sum.re()[k] += re;
            sum.im()[k] += im;
        }
        return sum;
    }

    public double error(Tensor found, long slices) {
        Tensor expected = sumOfFirst(slices);
        double error = 0;
        for (int k = 0; k < K; k++) {
            error += Math.hypot(found.real(k) - expected.real(k), found.imaginary(k) - expected.imaginary(k));
        }
        return error;
    }
}
