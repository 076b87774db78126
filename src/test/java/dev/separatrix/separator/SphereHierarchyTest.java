package dev.separatrix.separator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.separatrix.network.Structure;
import dev.separatrix.separator.TestNetworks.Scatter;
import dev.separatrix.support.Workers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SphereHierarchyTest {
    private static final double[] C = {0, 0, 2, 2.135, 2.280, 2.421};

    @ParameterizedTest
    @EnumSource
    void everySplitMeetsBothEquations(Scatter scatter) {
        var random = new SplittableRandom(scatter.name().hashCode());
        for (int d : new int[] {2, 2, 3, 4 + scatter.name().length() % 2}) {
            int n = random.nextInt(80, 200);
            double[][] points = scatter.points(n, d, random);
            Structure unbonded = TestNetworks.joining(n, List.of());
            verify(unbonded, Balls.of(unbonded, points, null, String::valueOf), Centerpoint.RADON);
            Structure bonded = TestNetworks.joining(n, nearBonds(points, random));
            verify(bonded, Balls.of(bonded, points, null, String::valueOf), Centerpoint.RADON);
        }
    }

    @ParameterizedTest
    @EnumSource
    void theLinearProgramServesToo(Scatter scatter) {
        var random = new SplittableRandom(7);
        double[][] points = scatter.points(36, 2 + scatter.name().length() % 2, random);
        Structure structure = TestNetworks.joining(points.length, nearBonds(points, random));
        verify(structure, Balls.of(structure, points, null, String::valueOf), Centerpoint.LINEAR_PROGRAM);
    }

    @Test
    void circuitsWithStackedBallsAreSeparated() {
        for (int gates : new int[] {1, 3, 40, 300}) {
            var circuit = TestNetworks.latticeCircuit(6, gates, gates);
            verify(circuit.structure(), circuit.balls(), Centerpoint.RADON);
        }
    }

    @Test
    void oneTensorIsOneLeaf() {
        Structure one = TestNetworks.joining(1, List.of());
        Hierarchy hierarchy = verify(one, List.of(new Ball(new double[2], 0)), Centerpoint.RADON);
        assertThat(hierarchy.separators()).isZero();
        assertThat(hierarchy.k()).isOne();
    }

    @Test
    void theTopCutOfAGridIsNoLongerThanItsSide() {
        List<int[]> edges = TestNetworks.grid(12, 12);
        Structure grid = TestNetworks.joining(144, edges);
        double[][] points = Scatter.LATTICE.points(144, 2, new SplittableRandom(1));
        Part root = verify(grid, Balls.of(grid, points, null, String::valueOf), Centerpoint.RADON)
                .root();
        List<Integer> inside = Arrays.stream(TestNetworks.members(((Part.Split) root).inside()))
                .boxed()
                .toList();
        assertThat(edges)
                .filteredOn(edge -> inside.contains(edge[0]) != inside.contains(edge[1]))
                .hasSizeLessThanOrEqualTo(12);
    }

    @Test
    void threadsDoNotChangeTheResult() {
        var circuit = TestNetworks.latticeCircuit(40, 2500, 1);
        List<List<String>> results = new ArrayList<>();
        for (int threads : new int[] {1, 4}) {
            Part root = SphereHierarchy.build(
                            circuit.structure(), circuit.balls(), Centerpoint.RADON, 5, Workers.of(threads))
                    .root();
            results.add(root.leaves().stream()
                    .map(leaf -> Arrays.toString(leaf.tensors()))
                    .toList());
        }
        assertThat(results.get(1)).isEqualTo(results.get(0)).hasSizeGreaterThan(100);
    }

    @Test
    void stopsWhenCancelled() {
        var circuit = TestNetworks.latticeCircuit(6, 100, 1);
        Workers cancelled = Workers.SERIAL.cancelledBy(() -> true);
        assertThatThrownBy(() ->
                        SphereHierarchy.build(circuit.structure(), circuit.balls(), Centerpoint.RADON, 1, cancelled))
                .isInstanceOf(CancellationException.class);
    }

    /** Joins most points to their nearest one or two, which leaves hyperedges and several components. */
    private static List<int[]> nearBonds(double[][] points, SplittableRandom random) {
        List<int[]> bonds = new ArrayList<>();
        for (double[] point : points) {
            double[] gaps = Arrays.stream(points)
                    .mapToDouble(other -> Vectors.distance(point, other))
                    .toArray();
            int[] bond = new int[random.nextInt(1, 4)];
            for (int end = 0; end < bond.length; end++) {
                for (int other = 0; other < gaps.length; other++) {
                    bond[end] = gaps[other] < gaps[bond[end]] ? other : bond[end];
                }
                gaps[bond[end]] = Double.POSITIVE_INFINITY;
            }
            bonds.add(bond);
        }
        return bonds;
    }

    private static Hierarchy verify(Structure structure, List<Ball> balls, Centerpoint method) {
        Hierarchy hierarchy = SphereHierarchy.build(structure, balls, method, balls.size(), Workers.SERIAL);
        assertThat(Arrays.stream(TestNetworks.members(hierarchy.root()))
                        .sorted()
                        .toArray())
                .isEqualTo(IntStream.range(0, balls.size()).toArray());
        verify(hierarchy, hierarchy.root());
        return hierarchy;
    }

    private static void verify(Hierarchy hierarchy, Part part) {
        int d = hierarchy.dimension();
        int n = TestNetworks.members(part).length;
        if (!(part instanceof Part.Split split)) {
            assertThat((double) n).isBetween(1.0, Math.max(8, Math.pow(C[d], d) * hierarchy.k()));
            return;
        }
        int crossed = 0;
        for (int sign : new int[] {-1, 1}) {
            Part child = sign < 0 ? split.inside() : split.outside();
            int[] sides = Arrays.stream(TestNetworks.members(child))
                    .map(tensor -> side(split.surface(), hierarchy.balls().get(tensor)))
                    .toArray();
            assertThat(sides).doesNotContain(-sign);
            assertThat(sides.length * (d + 2)).isLessThanOrEqualTo(n * (d + 1));
            crossed += (int) Arrays.stream(sides).filter(side -> side == 0).count();
            verify(hierarchy, child);
        }
        assertThat((double) crossed)
                .isLessThanOrEqualTo(C[d] * Math.pow(hierarchy.k(), 1.0 / d) * Math.pow(n, 1 - 1.0 / d) + 1e-9);
    }

    /** -1 inside, 0 crossed, 1 outside, in 34 digits and without the code under test. */
    private static int side(Surface surface, Ball ball) {
        BigDecimal reach = wide(ball.radius());
        BigDecimal square = BigDecimal.ZERO;
        if (surface instanceof Surface.Sphere sphere) {
            for (int axis = 0; axis < ball.center().length; axis++) {
                square = square.add(
                        wide(ball.center()[axis])
                                .subtract(wide(sphere.center()[axis]))
                                .pow(2),
                        MathContext.DECIMAL128);
            }
            BigDecimal inner = wide(sphere.radius()).subtract(reach);
            if (square.compareTo(wide(sphere.radius()).add(reach).pow(2)) > 0) {
                return 1;
            }
            return inner.signum() > 0 && square.compareTo(inner.pow(2)) < 0 ? -1 : 0;
        }
        var plane = (Surface.Plane) surface;
        BigDecimal excess = wide(-plane.offset());
        for (int axis = 0; axis < ball.center().length; axis++) {
            excess = excess.add(wide(plane.normal()[axis]).multiply(wide(ball.center()[axis])));
            square = square.add(wide(plane.normal()[axis]).pow(2));
        }
        return excess.pow(2).compareTo(reach.pow(2).multiply(square)) <= 0 ? 0 : excess.signum();
    }

    private static BigDecimal wide(double value) {
        return new BigDecimal(value, MathContext.DECIMAL128);
    }
}
