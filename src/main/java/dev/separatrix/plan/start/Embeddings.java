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
 * (pivot multidimensional scaling; Brandes and Pich, 2006), in linear time.
 */
public record Embeddings(Structure structure, List<double[][]> given) {
    private static final int PIVOTS = 12;
    private static final double NANOS_PER_TENSOR = 1200;
    private static final double NANOS_TO_DECOMPOSE = 40_000;

    double[][] draw(SplittableRandom random, Effort effort) {
        int choice = random.nextInt(given.size() + 1);
        return choice < given.size() ? given.get(choice) : inferred(random.nextInt(2, 4), random, effort);
    }

    private double[][] inferred(int dimension, SplittableRandom random, Effort effort) {
        int tensors = structure.tensorCount();
        int[][] holders = structure.holders();
        var squares = new DMatrixRMaj(tensors, PIVOTS);
        int[] nearest = new int[tensors];
        Arrays.fill(nearest, Integer.MAX_VALUE);
        int source = random.nextInt(tensors);
        for (int pivot = 0; pivot < PIVOTS; pivot++) {
            int[] distance = distancesFrom(source, holders);
            double mean = Arrays.stream(distance).mapToDouble(steps -> (double) steps * steps).average().orElse(0);
            for (int tensor = 0; tensor < tensors; tensor++) {
                squares.set(tensor, pivot, (double) distance[tensor] * distance[tensor] - mean);
                nearest[tensor] = Math.min(nearest[tensor], distance[tensor]);
            }
            for (int tensor = 0; tensor < tensors; tensor++) {
                source = nearest[tensor] > nearest[source] ? tensor : source;
            }
            effort.spend((NANOS_PER_TENSOR * tensors + NANOS_TO_DECOMPOSE) / PIVOTS);
        }
        return onMainAxes(squares, dimension);
    }

    private static double[][] onMainAxes(DMatrixRMaj squares, int dimension) {
        DMatrixRMaj centering = CommonOps_DDRM.identity(PIVOTS);
        CommonOps_DDRM.add(centering, -1.0 / PIVOTS);
        DMatrixRMaj centered = CommonOps_DDRM.mult(squares, centering, null);
        var axes = new DMatrixRMaj(PIVOTS, PIVOTS);
        SingularOps_DDRM.svd(CommonOps_DDRM.multTransA(centered, centered, null), axes, new DGrowArray(), new DMatrixRMaj(PIVOTS, PIVOTS));
        return CommonOps_DDRM.mult(centered, CommonOps_DDRM.extract(axes, 0, PIVOTS, 0, dimension), null).get2DData();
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
