package dev.separatrix.separator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.separatrix.support.Cancellation;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BallOverlapTest {
    @Test
    void discsMatchBruteForce() {
        var random = new SplittableRandom(1);
        for (int trial = 0; trial < 400; trial++) {
            boolean onLattice = trial % 2 == 0;
            double size = random.nextDouble(0.2, 5);
            List<Ball> discs = new ArrayList<>();
            for (int i = random.nextInt(1, 50); i > 0; i--) {
                discs.add(
                        onLattice
                                ? disc(random.nextInt(8), random.nextInt(8), random.nextInt(1 + (int) (2 * size)) / 2.0)
                                : disc(random.nextDouble(8), random.nextDouble(8), random.nextDouble(size)));
            }
            assertThat(ply(discs)).as("trial %d", trial).isEqualTo(new Ply(bruteForce(discs), true));
        }
    }

    @Test
    void thousandsOfCirclesThroughOnePointAllCount() {
        List<Ball> discs = IntStream.range(0, 5000)
                .mapToObj(i -> disc(0.3 + Math.cos(i), 0.1 + Math.sin(i), 1))
                .toList();
        assertThat(ply(discs)).isEqualTo(new Ply(5000, true));
    }

    @Test
    void ballsThatTouchOnACubicLatticeOverlapInTwos() {
        List<Ball> balls = IntStream.range(0, 216)
                .mapToObj(i -> new Ball(new double[] {i % 6, i / 6 % 6, Math.floorDiv(i, 36)}, 0.5))
                .toList();
        assertThat(ply(balls)).isEqualTo(new Ply(2, true));
    }

    /** Balls centred in one plane are deepest in that plane, so the discs give the true value. */
    @Test
    void aboveThePlaneKIsNeverUnderstatedAndExactWhenItSaysSo() {
        var random = new SplittableRandom(2);
        int exact = 0;
        for (int trial = 0; trial < 18; trial++) {
            List<Ball> discs = new ArrayList<>();
            List<Ball> balls = new ArrayList<>();
            for (int i = 0; i < 30; i++) {
                Ball disc = disc(random.nextDouble(8), random.nextDouble(8), random.nextDouble(2));
                double[] center = new double[3 + trial % 3];
                System.arraycopy(disc.center(), 0, center, 1, 2);
                discs.add(disc);
                balls.add(new Ball(center, disc.radius()));
            }
            Ply ply = ply(balls);
            int truth = bruteForce(discs);
            assertThat(ply.k()).isBetween(truth, ply.exact() ? truth : 2 * truth);
            exact += ply.exact() ? 1 : 0;
        }
        assertThat(exact).isGreaterThan(9);
    }

    private static Ply ply(List<Ball> balls) {
        return BallOverlap.of(balls, Cancellation.NEVER);
    }

    private static Ball disc(double x, double y, double radius) {
        return new Ball(new double[] {x, y}, radius);
    }

    /** Counts at every centre and, by the law of cosines, at every crossing. */
    private static int bruteForce(List<Ball> discs) {
        int most = 0;
        for (Ball a : discs) {
            most = Math.max(most, depth(discs, a.center()[0], a.center()[1]));
            for (Ball b : discs) {
                double dx = b.center()[0] - a.center()[0];
                double dy = b.center()[1] - a.center()[1];
                double gap = Math.sqrt(dx * dx + dy * dy);
                double r = a.radius();
                double angle =
                        Math.atan2(dy, dx) + Math.acos((r * r + gap * gap - b.radius() * b.radius()) / (2 * r * gap));
                if (!Double.isNaN(angle)) {
                    most = Math.max(
                            most,
                            depth(discs, a.center()[0] + r * Math.cos(angle), a.center()[1] + r * Math.sin(angle)));
                }
            }
        }
        return most;
    }

    private static int depth(List<Ball> discs, double x, double y) {
        int depth = 0;
        for (Ball disc : discs) {
            double dx = disc.center()[0] - x;
            double dy = disc.center()[1] - y;
            depth += Math.sqrt(dx * dx + dy * dy) <= disc.radius() + 1e-11 ? 1 : 0;
        }
        return depth;
    }
}
