package dev.separatrix.separator;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Identical balls, counted. Collapsing a circuit's time axis makes many. */
record Stack(double[] center, double radius, int count) {
    private record Shape(Ball ball) {
        @Override
        public boolean equals(Object other) {
            return other instanceof Shape that
                    && Double.compare(ball.radius(), that.ball.radius()) == 0
                    && Arrays.equals(ball.center(), that.ball.center());
        }

        @Override
        public int hashCode() {
            // Lattice coordinates differ in their top bits only, and collide in Arrays.hashCode.
            long hash = Double.doubleToLongBits(ball.radius());
            for (double coordinate : ball.center()) {
                hash = (Long.rotateLeft(hash, 29) ^ Long.reverse(Double.doubleToLongBits(coordinate)))
                        * 0x9E3779B97F4A7C15L;
            }
            return Long.hashCode(hash);
        }
    }

    static Stack[] of(List<Ball> balls) {
        Map<Shape, Integer> counts = new LinkedHashMap<>();
        for (Ball ball : balls) {
            counts.merge(new Shape(ball), 1, Integer::sum);
        }
        Stack[] stacks = new Stack[counts.size()];
        int next = 0;
        for (var entry : counts.entrySet()) {
            Ball ball = entry.getKey().ball();
            stacks[next++] = new Stack(ball.center(), ball.radius(), entry.getValue());
        }
        return stacks;
    }
}
