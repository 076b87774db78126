package dev.separatrix.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.separatrix.network.Structure;
import dev.separatrix.support.Cancellation;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TreeSizesTest {
    @Test
    void agreeWithTheListedLegs() {
        for (int seed = 0; seed < 60; seed++) {
            Structure structure = Structures.random(1 + seed, seed);
            ContractionTree tree = seed % 2 == 0
                    ? Greedy.tree(structure, Cancellation.NEVER)
                    : Trees.chain(IntStream.rangeClosed(0, seed).toArray());
            var plan = new Plan(
                    tree, IntStream.range(0, structure.indexCount() / 5).toArray(), "");
            TreeLegs legs = TreeLegs.of(structure, plan);
            TreeSizes sizes = TreeSizes.of(structure, plan);
            assertThat(sizes.log2StepSizes()).containsExactly(legs.log2StepSizes(), within(1e-9));
            assertThat(sizes.log2Sizes())
                    .containsExactly(
                            Arrays.stream(legs.legs())
                                    .mapToDouble(structure::log2Size)
                                    .toArray(),
                            within(1e-9));
        }
    }

    /** Joining the left ends of n bonds and then their right ends lists about n squared legs. */
    @Test
    void measureATreeTooWideToList() {
        int bonds = 100_000;
        int[][] inputs = new int[2 * bonds][];
        Arrays.setAll(inputs, tensor -> new int[] {tensor % bonds});
        var plan = Plan.unsliced(Trees.chain(IntStream.range(0, 2 * bonds).toArray()), "");
        TreeSizes sizes = TreeSizes.of(new Structure(inputs, new int[0], Structures.twos(bonds)), plan);
        assertThat(Arrays.stream(sizes.log2Sizes()).max()).hasValue(bonds);
        assertThat(sizes.legs()).isEqualTo((long) bonds * bonds + 2L * bonds - 1);
    }
}
