package dev.separatrix.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.separatrix.network.Structure;
import dev.separatrix.support.Cancellation;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GreedyPlannerTest extends PlannerContract {
    @Override
    protected Planner planner() {
        return new GreedyPlanner();
    }

    /** Taking in the matrices one by one would make a hundred million legs. */
    @Test
    void aVeryWideTensorDoesNotTakeQuadraticMemory() {
        int legs = 10_000;
        int[][] inputs = new int[legs + 1][];
        Arrays.setAll(inputs, leg -> new int[] {leg, legs + leg});
        inputs[legs] = IntStream.range(0, legs).toArray();
        var hub = new Structure(inputs, IntStream.range(legs, 2 * legs).toArray(), Structures.twos(2 * legs));
        Plan plan = Plan.unsliced(Greedy.tree(hub, Cancellation.NEVER), "");
        assertThat(TreeSizes.of(hub, plan).legs()).isLessThan(40_000_000);
    }
}
