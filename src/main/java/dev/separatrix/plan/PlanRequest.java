package dev.separatrix.plan;

import java.util.List;
import java.util.OptionalDouble;

/**
 * What a planner is asked for.
 *
 * @param seconds wall-clock time to search for; without it, effort is counted in work and follows the predicted run time
 * @param memoryBytes the most that {@link PlanCost#peakBytes} may be
 * @param maxLog2Width the most that {@link PlanCost#log2Width} may be
 * @param willRun whether this process will contract the plan, so that no tensor may outgrow a Java array
 * @param repetitions how many networks of this structure the plan will serve
 */
public record PlanRequest(
        Objective objective,
        MachineModel machine,
        long seed,
        OptionalDouble seconds,
        OptionalDouble memoryBytes,
        OptionalDouble maxLog2Width,
        boolean willRun,
        long repetitions,
        Hints hints) {
    /** Log2 of the most entries that one tensor of a running plan may have. */
    public static final int MAX_RUNNABLE_WIDTH = 29;

    /** Log2 of the most entries that one tensor may have; infinite when nothing limits it. */
    public double widthLimit() {
        double asked = maxLog2Width.orElse(Double.POSITIVE_INFINITY);
        return willRun ? Math.min(asked, MAX_RUNNABLE_WIDTH) : asked;
    }

    /** Whether any limit may call for slicing. */
    public boolean limited() {
        return memoryBytes.isPresent() || maxLog2Width.isPresent() || willRun;
    }

    /**
     * What the caller knows beyond the structure.
     *
     * @param starts trees to start from; the plan is never worse than the best of them
     * @param embeddings each a point per tensor, in 2 to 5 dimensions
     */
    public record Hints(List<Plan> starts, List<double[][]> embeddings) {
        public static final Hints NONE = new Hints(List.of(), List.of());
    }
}
