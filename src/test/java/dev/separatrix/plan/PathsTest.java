package dev.separatrix.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.separatrix.support.Cancellation;
import dev.separatrix.support.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PathsTest {
    @Test
    void linearPathsFollowAListThatShrinks() {
        ContractionTree tree = Greedy.tree(Structures.random(60, 4), Cancellation.NEVER);
        int[][] linear = Paths.toLinear(tree);
        ContractionTree reread = Paths.fromLinear(60, linear);
        List<Integer> list = new ArrayList<>(IntStream.range(0, 60).boxed().toList());
        for (int step = 0; step < linear.length; step++) {
            int second = list.remove(linear[step][1]);
            int first = list.remove(linear[step][0]);
            assertThat(tree.path()[step]).containsExactlyInAnyOrder(first, second);
            assertThat(reread.path()[step]).containsExactly(first, second);
            list.add(60 + step);
        }
    }

    @Test
    void stepsMayNameOneTensorOrSeveral() {
        assertThat(Paths.fromLinear(4, new int[][] {{0}, {0, 1, 3}, {0, 1}}).path())
                .isDeepEqualTo(new int[][] {{1, 2}, {4, 0}, {3, 5}});
        assertThat(Paths.fromSsa(1, new int[][] {{0}}).steps()).isZero();
    }

    @Test
    void faultsAreRefusedWithTheirPlace() {
        assertRefused(() -> Paths.fromSsa(3, new int[][] {{0, 1}, {1, 2}}), "At /1/0: tensor 1 is already used");
        assertRefused(() -> Paths.fromSsa(3, new int[][] {{0, 3}}), "At /0/1: there is no tensor 3");
        assertRefused(() -> Paths.fromSsa(3, new int[][] {{0, 1}}), "leaves 2 of 3");
        assertRefused(() -> Paths.fromSsa(3, new int[][] {{}}), "At /0: the step is empty");
        assertRefused(() -> Paths.fromLinear(3, new int[][] {{0, 1}, {0, 2}}), "At /1/1: there is no position 2");
        assertRefused(() -> Paths.fromLinear(3, new int[][] {{1, 1}}), "At /0/1: position 1 is named twice");
    }

    private static void assertRefused(Runnable reading, String message) {
        assertThatThrownBy(reading::run).isInstanceOf(Refusal.class).hasMessageContaining(message);
    }
}
