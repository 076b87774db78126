package dev.separatrix.separator;

import dev.separatrix.network.Structure;
import dev.separatrix.support.Place;
import dev.separatrix.support.Refusal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns a network's positions and radii into balls such that any two tensors that share an index meet. */
public final class Balls {
    private static final int MOST_DIMENSIONS = 5;
    private static final double LARGEST_LENGTH = 1e150;

    /** Balls that miss each other by this share of their distance were meant to touch. */
    private static final double TOUCHING = 1e-9;

    /** The balls on an index with more holders than this reach their centroid, which takes no look at pairs. */
    private static final int MOST_HOLDERS_PAIRED = 1024;

    private Balls() {}

    /**
     * Without radii, each ball reaches half way along its longest bond. Points on a line are padded to the plane.
     *
     * @throws Refusal with a pointer under /positions or /radii
     */
    public static List<Ball> of(
            Structure structure, double[][] positions, double @Nullable [] radii, IntFunction<String> indexLabel) {
        requireOnePerTensor("positions", positions.length, structure);
        double[][] centers = new double[positions.length][];
        Arrays.setAll(centers, tensor -> center(positions, tensor));
        int[][] holders = structure.holders();
        double[] chosen = radii == null ? smallestRadii(centers, holders) : validRadii(radii, structure);
        List<Ball> balls = IntStream.range(0, centers.length)
                .mapToObj(tensor -> new Ball(centers[tensor], chosen[tensor]))
                .toList();
        if (radii != null) {
            for (int index = 0; index < holders.length; index++) {
                requireCovered(balls, holders[index], index, indexLabel);
            }
        }
        return balls;
    }

    private static void requireOnePerTensor(String field, int count, Structure structure) {
        if (count != structure.tensorCount()) {
            throw Refusal.invalid(
                    "invalid_" + field,
                    Place.at("/" + field),
                    "there are " + count + " " + field + " for " + structure.tensorCount()
                            + " tensors; each tensor needs exactly one.");
        }
    }

    private static double[] center(double[][] positions, int tensor) {
        double[] point = positions[tensor];
        int dimension = point == null ? 0 : point.length;
        if (dimension < 1 || dimension > MOST_DIMENSIONS) {
            throw badPosition(tensor, "the point has " + dimension + " coordinates; it needs 1 to " + MOST_DIMENSIONS);
        }
        if (dimension != positions[0].length) {
            throw badPosition(
                    tensor,
                    "the point has " + dimension + " coordinates; like the first it needs " + positions[0].length);
        }
        for (double coordinate : positions[tensor]) {
            if (!(Math.abs(coordinate) <= LARGEST_LENGTH)) {
                throw badPosition(tensor, "a coordinate is " + coordinate + "; it must be within +-" + LARGEST_LENGTH);
            }
        }
        return Arrays.copyOf(positions[tensor], Math.max(2, dimension));
    }

    private static Refusal badPosition(int tensor, String reason) {
        return Refusal.invalid("invalid_positions", Place.at("/positions/" + tensor), reason + ".");
    }

    private static double[] validRadii(double[] radii, Structure structure) {
        requireOnePerTensor("radii", radii.length, structure);
        for (int tensor = 0; tensor < radii.length; tensor++) {
            if (!(radii[tensor] >= 0 && radii[tensor] <= LARGEST_LENGTH)) {
                throw Refusal.invalid(
                        "invalid_radii",
                        Place.at("/radii/" + tensor),
                        "the radius is " + radii[tensor] + "; it must be from 0 to " + LARGEST_LENGTH + ".");
            }
        }
        return radii;
    }

    private static double[] smallestRadii(double[][] centers, int[][] holders) {
        double[] radii = new double[centers.length];
        for (int[] bonded : holders) {
            if (bonded.length > MOST_HOLDERS_PAIRED) {
                double[] centroid = centroid(bonded, tensor -> centers[tensor]);
                for (int tensor : bonded) {
                    radii[tensor] = Math.max(radii[tensor], Vectors.roundedDistance(centers[tensor], centroid));
                }
                continue;
            }
            for (int i = 0; i < bonded.length; i++) {
                for (int j = 0; j < i; j++) {
                    double half = Vectors.roundedDistance(centers[bonded[i]], centers[bonded[j]]) / 2;
                    radii[bonded[i]] = Math.max(radii[bonded[i]], half);
                    radii[bonded[j]] = Math.max(radii[bonded[j]], half);
                }
            }
        }
        return radii;
    }

    private static double[] centroid(int[] tensors, IntFunction<double[]> center) {
        double[] centroid = new double[center.apply(tensors[0]).length];
        for (int tensor : tensors) {
            centroid = Vectors.along(centroid, 1.0 / tensors.length, center.apply(tensor));
        }
        return centroid;
    }

    /** Two balls can miss each other only if their shortfalls from the centroid sum to more than zero. */
    private static void requireCovered(List<Ball> balls, int[] bonded, int index, IntFunction<String> indexLabel) {
        if (bonded.length < 2) {
            return;
        }
        record Holder(int tensor, double shortfall) {}
        double[] centroid = centroid(bonded, tensor -> balls.get(tensor).center());
        Holder[] holders = new Holder[bonded.length];
        for (int i = 0; i < holders.length; i++) {
            Ball ball = balls.get(bonded[i]);
            holders[i] = new Holder(bonded[i], Vectors.distance(ball.center(), centroid) - ball.radius());
        }
        Arrays.sort(holders, Comparator.comparingDouble(Holder::shortfall).reversed());
        for (int i = 0; i < holders.length; i++) {
            for (int j = i + 1; j < holders.length && holders[i].shortfall() + holders[j].shortfall() > 0; j++) {
                int first = Math.min(holders[i].tensor(), holders[j].tensor());
                int second = Math.max(holders[i].tensor(), holders[j].tensor());
                double gap = Vectors.distance(
                        balls.get(first).center(), balls.get(second).center());
                double reach = balls.get(first).radius() + balls.get(second).radius();
                if (reach < gap * (1 - TOUCHING)) {
                    throw Refusal.invalid(
                            "uncovered_bond",
                            Place.at("/radii"),
                            "index " + indexLabel.apply(index) + " joins tensors " + first + " and " + second
                                    + ", which are " + gap + " apart, but their radii sum to " + reach
                                    + "; the balls of bonded tensors must meet.");
                }
            }
        }
    }
}
