package dev.separatrix.plan.start;

import dev.separatrix.network.Structure;
import dev.separatrix.plan.ContractionTree;
import dev.separatrix.plan.Effort;
import dev.separatrix.plan.FastLog2;
import dev.separatrix.plan.Greedy;
import dev.separatrix.plan.LiveNetwork;
import java.util.SplittableRandom;

/** {@link Greedy} with a random weight on the operands and noise on its scores. */
public record RandomGreedy(Structure structure) implements Starter {
    static final double NANOS_PER_LEG = 22;

    @Override
    public ContractionTree draw(SplittableRandom random, Effort effort) {
        var network = new LiveNetwork(structure, effort.cancellation());
        double temperature = FastLog2.value(random.nextDouble(-7, 0));
        ContractionTree tree =
                Greedy.finish(network, random.nextDouble(-1, 4), () -> temperature * random.nextDouble());
        effort.spend(NANOS_PER_LEG * network.work());
        return tree;
    }
}
