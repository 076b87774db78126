package dev.separatrix.plan.start;

import dev.separatrix.plan.ContractionTree;
import dev.separatrix.plan.Effort;
import dev.separatrix.plan.MinHeap;
import dev.separatrix.plan.Trees;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Joins the tensors in the order in which a moving plane meets them. On a long lattice that beats any dissection. */
public record Sweep(Embeddings embeddings) implements Starter {
    private static final double NANOS_PER_TENSOR = 150;

    @Override
    public ContractionTree draw(SplittableRandom random, Effort effort) {
        double[][] points = embeddings.draw(random, effort);
        double[] direction = new double[points[0].length];
        double tilt = random.nextBoolean() ? 0.03 : 1;
        Arrays.setAll(direction, axis -> tilt * random.nextGaussian());
        direction[random.nextInt(direction.length)] += 1;
        var heap = new MinHeap();
        for (int tensor = 0; tensor < points.length; tensor++) {
            double height = 0;
            for (int axis = 0; axis < direction.length; axis++) {
                height += direction[axis] * points[tensor][axis];
            }
            heap.push(height, tensor);
        }
        int[] order = new int[points.length];
        Arrays.setAll(order, position -> heap.pop());
        effort.spend(NANOS_PER_TENSOR * order.length);
        return Trees.chain(order);
    }
}
