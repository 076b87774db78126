package dev.separatrix.separator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.separatrix.separator.TestNetworks.Scatter;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GreatCirclesTest {
    /** A true centerpoint has depth 1 / (d + 2); a sampled one may fall short of it by the paper's delta. */
    @ParameterizedTest
    @EnumSource
    void centerpointsAreDeep(Centerpoint method) {
        var random = new SplittableRandom(3);
        Scatter[] scatters = {Scatter.UNIFORM, Scatter.COLLINEAR, Scatter.LATTICE, Scatter.STACKED, Scatter.TINY};
        for (int d = 2; d <= 5; d++) {
            double sum = 0;
            for (Scatter scatter : scatters) {
                double[][] points = scatter.points(400, d, random);
                var projection = Stereographic.fitting(points, random);
                double[] center = GreatCircles.centerpoint(points, projection, method, random);
                double depth = depth(
                        center, Arrays.stream(points).map(projection::lift).toArray(double[][]::new));
                assertThat(depth).as("%s in d = %d", scatter, d).isGreaterThan(0.4 / (d + 2));
                sum += depth;
            }
            assertThat(sum / scatters.length).isGreaterThan(1.0 / (d + 2));
        }
    }

    @ParameterizedTest
    @EnumSource
    void mostCirclesSplitSkewedPointsEvenly(Centerpoint method) {
        var random = new SplittableRandom(4);
        double[][] points = new double[500][];
        Arrays.setAll(points, i -> new double[] {Math.exp(2 * random.nextGaussian()), 1e6 + random.nextDouble()});
        var circles = GreatCircles.around(points, method, random);
        int even = 0;
        for (int draw = 0; draw < 100; draw++) {
            Surface surface = circles.draw(random);
            long inside =
                    Arrays.stream(points).filter(p -> surface.height(p) < 0).count();
            even += inside >= 125 && inside <= 375 ? 1 : 0;
        }
        assertThat(even).isGreaterThan(90);
    }

    @Test
    void aCircleThroughThePoleIsAPlane() {
        var projection = new Stereographic(new double[] {10, 20}, 2);
        Surface surface = projection.lower(new double[] {0.8, 0, 0.6}, 0.6);
        assertThat(surface).isInstanceOf(Surface.Plane.class);
        double[] onIt = {11.5, -3};
        assertThat(surface.height(onIt)).isCloseTo(0, within(1e-12));
        assertThat(Vectors.dot(projection.lift(onIt), new double[] {0.8, 0, 0.6}))
                .isCloseTo(0.6, within(1e-12));
    }

    /** The least share of the points in any of many random half-spaces through the centre. */
    private static double depth(double[] center, double[][] points) {
        var random = new SplittableRandom(9);
        int least = points.length;
        double[] normal = new double[center.length];
        for (int trial = 0; trial < 500; trial++) {
            Arrays.setAll(normal, axis -> random.nextGaussian());
            double offset = Vectors.dot(normal, center);
            int count = 0;
            for (double[] point : points) {
                count += Vectors.dot(normal, point) >= offset ? 1 : 0;
            }
            least = Math.min(least, count);
        }
        return (double) least / points.length;
    }
}
