package dev.separatrix.plan.start;

import dev.separatrix.network.Structure;
import dev.separatrix.plan.Effort;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.ejml.data.DGrowArray;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;

/**
 * Points for the tensors: those that the caller gave, or ones inferred from distances in the network to a few pivots
 * (pivot multidimensional scaling; Brandes and Pich, 2006), in linear time. Plain distances keep the lines of a
 * lattice straight, and squared ones suit a network that is round, so it uses either.
 */
public record Embeddings(Structure structure, List<double[][]> given) {
    private static final int FEWEST_PIVOTS = 4;
    private static final int MOST_PIVOTS = 12;
    private static final double NANOS_PER_DISTANCE = 120;
    private static final double NANOS_PER_PIVOT = 4000;

    double[][] draw(SplittableRandom random, Effort effort) {
        int choice = random.nextInt(given.size() + 1);
        return choice < given.size() ? given.get(choice) : inferred(random.nextInt(2, 4), random, effort);
    }

    private double[][] inferred(int dimension, SplittableRandom random, Effort effort) {
        int tensors = structure.tensorCount();
        int[][] holders = structure.holders();
        int pivots = random.nextInt(FEWEST_PIVOTS, MOST_PIVOTS + 1);
        boolean squared = random.nextBoolean();
        var distances = new DMatrixRMaj(tensors, pivots);
        int[] nearest = distancesFrom(random.nextInt(tensors), holders);
        for (int pivot = 0; pivot < pivots; pivot++) {
            int[] steps = distancesFrom(farthest(nearest, random), holders);
            double[] distance = Arrays.stream(steps)
                    .mapToDouble(each -> squared ? (double) each * each : each)
                    .toArray();
            double mean = Arrays.stream(distance).sum() / tensors;
            for (int tensor = 0; tensor < tensors; tensor++) {
                distances.set(tensor, pivot, distance[tensor] - mean);
                nearest[tensor] = pivot == 0 ? steps[tensor] : Math.min(nearest[tensor], steps[tensor]);
            }
            effort.spend(NANOS_PER_DISTANCE * tensors + NANOS_PER_PIVOT);
        }
        return onMainAxes(distances, dimension);
    }

    private static int farthest(int[] distance, SplittableRandom random) {
        int farthest = random.nextInt(distance.length);
        for (int i = 0, first = farthest; i < distance.length; i++) {
            int tensor = (first + i) % distance.length;
            farthest = distance[tensor] > distance[farthest] ? tensor : farthest;
        }
        return farthest;
    }

    private static double[][] onMainAxes(DMatrixRMaj distances, int dimension) {
        int pivots = distances.numCols;
        DMatrixRMaj centering = CommonOps_DDRM.identity(pivots);
        CommonOps_DDRM.add(centering, -1.0 / pivots);
        DMatrixRMaj centered = CommonOps_DDRM.mult(distances, centering, null);
        var axes = new DMatrixRMaj(pivots, pivots);
        SingularOps_DDRM.svd(
                CommonOps_DDRM.multTransA(centered, centered, null),
                axes,
                new DGrowArray(),
                new DMatrixRMaj(pivots, pivots));
        return CommonOps_DDRM.mult(centered, CommonOps_DDRM.extract(axes, 0, pivots, 0, dimension), null)
                .get2DData();
    }

    /** Tensors that cannot be reached count as one step beyond the farthest that can. */
    private int[] distancesFrom(int source, int[][] holders) {
        int[] distance = new int[structure.tensorCount()];
        Arrays.fill(distance, -1);
        boolean[] crossed = new boolean[holders.length];
        int[] queue = new int[distance.length];
        queue[0] = source;
        distance[source] = 0;
        int end = 1;
        for (int head = 0; head < end; head++) {
            for (int index : structure.inputs()[queue[head]]) {
                for (int i = 0; !crossed[index] && i < holders[index].length; i++) {
                    if (distance[holders[index][i]] < 0) {
                        distance[holders[index][i]] = distance[queue[head]] + 1;
                        queue[end++] = holders[index][i];
                    }
                }
                crossed[index] = true;
            }
        }
        int beyond = distance[queue[end - 1]] + 1;
        Arrays.setAll(distance, tensor -> distance[tensor] < 0 ? beyond : distance[tensor]);
        return distance;
    }
}
