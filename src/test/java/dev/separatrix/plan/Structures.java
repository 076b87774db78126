package dev.separatrix.plan;

import dev.separatrix.network.Structure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Networks and requests for the planners' tests. */
public final class Structures {
    private static final OptionalDouble NONE = OptionalDouble.empty();

    /** For a plan that runs once, with no limits. */
    public static final PlanRequest TO_RUN = new PlanRequest(
            Objective.TIME, MachineModel.REFERENCE, 0, NONE, NONE, NONE, true, 1, PlanRequest.Hints.NONE);

    private Structures() {}

    /** Any einsum: hyperedges, open, repeated and dangling indices, mixed sizes, scalars, disconnected parts. */
    public static Structure random(int tensors, long seed) {
        var random = new SplittableRandom(seed);
        int indices = 1 + random.nextInt(2 * tensors);
        int[][] inputs = new int[tensors][];
        Arrays.setAll(
                inputs, tensor -> random.ints(random.nextInt(6), 0, indices).toArray());
        int[] output = Arrays.stream(inputs)
                .flatMapToInt(Arrays::stream)
                .distinct()
                .filter(index -> random.nextInt(6) == 0)
                .limit(3)
                .toArray();
        int[] sizes = seed % 3 == 0 ? twos(indices) : random.ints(indices, 1, 6).toArray();
        return new Structure(inputs, output, sizes);
    }

    /** A closed square lattice. */
    public static Structure lattice(int rows, int columns, int bond) {
        List<List<Integer>> legs = new ArrayList<>();
        IntStream.range(0, rows * columns).forEach(site -> legs.add(new ArrayList<>()));
        int bonds = 0;
        for (int site = 0; site < legs.size(); site++) {
            for (int other : new int[] {(site + 1) % columns == 0 ? legs.size() : site + 1, site + columns}) {
                if (other < legs.size()) {
                    legs.get(site).add(bonds);
                    legs.get(other).add(bonds++);
                }
            }
        }
        int[][] inputs = legs.stream()
                .map(each -> each.stream().mapToInt(Integer::intValue).toArray())
                .toArray(int[][]::new);
        return new Structure(
                inputs, new int[0], IntStream.range(0, bonds).map(index -> bond).toArray());
    }

    /** A product of matrices, of which number i is {@code sides[i]} by {@code sides[i + 1]}. */
    public static Structure matrixChain(int... sides) {
        int[][] inputs = new int[sides.length - 1][];
        Arrays.setAll(inputs, matrix -> new int[] {matrix, matrix + 1});
        return new Structure(inputs, new int[] {0, inputs.length}, sides);
    }

    public static int[] twos(int count) {
        return IntStream.range(0, count).map(index -> 2).toArray();
    }

    public static PlanRequest request(Objective objective, long seed, PlanRequest.Hints hints) {
        return new PlanRequest(objective, MachineModel.REFERENCE, seed, NONE, NONE, NONE, false, 1000, hints);
    }

    public static PlanRequest flops(long seed) {
        return request(Objective.FLOPS, seed, PlanRequest.Hints.NONE);
    }

    public static PlanRequest limited(OptionalDouble memoryBytes, OptionalDouble maxLog2Width, boolean willRun) {
        return new PlanRequest(
                Objective.FLOPS,
                MachineModel.REFERENCE,
                1,
                NONE,
                memoryBytes,
                maxLog2Width,
                willRun,
                1,
                PlanRequest.Hints.NONE);
    }

    public static PlanRequest timed(double seconds) {
        return new PlanRequest(
                Objective.TIME,
                MachineModel.REFERENCE,
                1,
                OptionalDouble.of(seconds),
                NONE,
                NONE,
                false,
                1,
                PlanRequest.Hints.NONE);
    }
}
