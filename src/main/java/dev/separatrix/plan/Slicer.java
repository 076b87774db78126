package dev.separatrix.plan;

import dev.separatrix.network.Structure;
import dev.separatrix.support.Cancellation;
import dev.separatrix.support.Log2;
import dev.separatrix.support.Place;
import dev.separatrix.support.Refusal;
import dev.separatrix.support.Workers;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Fits a tree to the limits of a request by ordering its steps and slicing summed indices, greedily (after Gray and
 * Kourtis, 2021). The result is checked by {@link PeakMemory}. One pass over the tree for each index sliced, and fewer
 * when many are.
 */
public final class Slicer {
    private static final double ROUNDING = 1e-9;

    /** Finding the indices that later ones made needless takes a pass each, so it is done only while that is cheap. */
    private static final long MOST_PRUNING_STEPS = 200_000;

    /** Dropping the indices that later ones made needless seldom saves more. */
    private static final double MOST_BITS_PRUNED = 3;

    private final Structure structure;
    private final PlanRequest request;
    private final Cancellation cancellation;
    private final double budget;

    private record Measured(Plan plan, TreeLegs legs, double width, double peakBytes) {}

    private Slicer(Structure structure, PlanRequest request, Cancellation cancellation) {
        this.structure = structure;
        this.request = request;
        this.cancellation = cancellation;
        budget = request.memoryBytes().orElse(Double.POSITIVE_INFINITY);
    }

    /** Keeps the indices that the plan already slices, and adds what the limits need. */
    public static Plan fit(Structure structure, Plan plan, PlanRequest request, Workers workers) {
        return fitUnlessDearer(structure, plan, request, workers, Double.POSITIVE_INFINITY)
                .orElseThrow();
    }

    /** As {@link #fit}, but gives up once the slices chosen so far make the plan clearly dearer than a rival's score. */
    public static Optional<Plan> fitUnlessDearer(
            Structure structure, Plan plan, PlanRequest request, Workers workers, double rivalScore) {
        var slicer = new Slicer(structure, request, workers.cancellation());
        Measured start = slicer.measure(plan);
        if (slicer.fits(start)) {
            return Optional.of(start.plan);
        }
        slicer.requireRoomForResult();
        Measured finest = slicer.measure(slicedThroughout(structure, plan));
        if (!slicer.fits(finest)) {
            throw slicer.budgetRefusal(slicer.withLowerPeak(finest).peakBytes);
        }
        return slicer.slice(start, finest, rivalScore + MOST_BITS_PRUNED);
    }

    /** Whether {@link #fit} would find a way. */
    public static boolean canFit(Structure structure, Plan plan, PlanRequest request, Cancellation cancellation) {
        var slicer = new Slicer(structure, request, cancellation);
        return fitsAsSliced(structure, plan, request, cancellation)
                || slicer.fits(slicer.measure(slicedThroughout(structure, plan)));
    }

    /** Whether {@link #fit} would slice nothing more. */
    public static boolean fitsAsSliced(Structure structure, Plan plan, PlanRequest request, Cancellation cancellation) {
        var slicer = new Slicer(structure, request, cancellation);
        return !request.limited() || slicer.fits(slicer.measure(plan));
    }

    /** Whether the plan keeps the limits with its steps in the order that they have. */
    public static boolean fitsAsOrdered(
            Structure structure, Plan plan, PlanRequest request, Cancellation cancellation) {
        var slicer = new Slicer(structure, request, cancellation);
        return !request.limited() || slicer.fits(slicer.measureAsOrdered(plan));
    }

    /** The peak with every summed index sliced. */
    public static double leastBytes(Structure structure, Plan plan, PlanRequest request, Cancellation cancellation) {
        var slicer = new Slicer(structure, request, cancellation);
        return slicer.withLowerPeak(slicer.measureAsOrdered(slicedThroughout(structure, plan))).peakBytes;
    }

    private static Plan slicedThroughout(Structure structure, Plan plan) {
        boolean[] summed = new boolean[structure.indexCount()];
        for (int[] input : structure.inputs()) {
            for (int index : input) {
                summed[index] = structure.sizes()[index] > 1;
            }
        }
        for (int index : structure.output()) {
            summed[index] = false;
        }
        return withSlices(plan, IntStream.range(0, summed.length).filter(index -> summed[index]));
    }

    private static Plan withSlices(Plan plan, IntStream indices) {
        return new Plan(plan.tree(), indices.sorted().toArray(), plan.strategy());
    }

    private Optional<Plan> slice(Measured start, Measured finest, double mostScore) {
        Measured current = start;
        while (!fits(current)) {
            int[] more = choose(current);
            if (more.length == 0) {
                return Optional.of(finest.plan);
            }
            IntStream all = IntStream.concat(Arrays.stream(current.plan.slicedIndices()), Arrays.stream(more));
            current = measure(withSlices(current.plan, all));
            if (Double.isFinite(mostScore)
                    && PlanCost.of(structure, current.plan, request.machine()).score(request.objective()) > mostScore) {
                return Optional.empty();
            }
        }
        return Optional.of(pruned(current, start.plan.slicedIndices()).plan);
    }

    private int[] choose(Measured current) {
        double excess = current.width - request.widthLimit();
        if (current.peakBytes > budget) {
            double resident = PeakMemory.residentBytes(structure);
            double needed = Double.isFinite(current.peakBytes) ? Log2.of(current.peakBytes - resident) : current.width;
            excess = Math.max(excess, needed - Log2.of(Math.max(1, budget - resident)));
        }
        double target = current.width - excess + ROUNDING;
        while (true) {
            cancellation.check();
            int[] more = SliceChoice.next(structure, current.plan.tree(), current.legs, target, excess);
            if (more.length > 0 || target < 0) {
                return more;
            }
            target -= Math.max(1, target / 4);
        }
    }

    private Measured pruned(Measured fitting, int[] required) {
        int[] sliced = fitting.plan.slicedIndices();
        if ((long) sliced.length * structure.tensorCount() > MOST_PRUNING_STEPS
                || sliced.length <= required.length + 1) {
            return fitting;
        }
        Measured best = fitting;
        for (int index : sliced) {
            if (Arrays.stream(required).noneMatch(kept -> kept == index)) {
                IntStream others = Arrays.stream(best.plan.slicedIndices()).filter(other -> other != index);
                Measured without = measure(withSlices(best.plan, others));
                best = fits(without) ? without : best;
            }
        }
        return best;
    }

    /** Reorders the steps, unless the plan fits only as it is, or is far from fitting either way. */
    private Measured measure(Plan plan) {
        Measured given = measureAsOrdered(plan);
        boolean hopeless = given.width > request.widthLimit() + ROUNDING || given.width > Log2.of(budget);
        return hopeless ? given : withLowerPeak(given);
    }

    private Measured withLowerPeak(Measured given) {
        Measured reordered = measureAsOrdered(StepOrder.forLowPeak(structure, given.plan, given.legs));
        return reordered.peakBytes > budget && given.peakBytes < reordered.peakBytes ? given : reordered;
    }

    private Measured measureAsOrdered(Plan plan) {
        cancellation.check();
        TreeLegs legs = TreeLegs.of(structure, plan);
        double width = 0;
        for (int[] tensor : legs.legs()) {
            width = Math.max(width, structure.log2Size(tensor));
        }
        return new Measured(
                plan,
                legs,
                width,
                PeakMemory.bytes(structure, plan, legs, request.machine().bytesPerEntry()));
    }

    private boolean fits(Measured measured) {
        return measured.width <= request.widthLimit() + ROUNDING && measured.peakBytes <= budget;
    }

    private void requireRoomForResult() {
        double width = structure.log2Size(structure.output());
        if (request.willRun() && width > PlanRequest.MAX_RUNNABLE_WIDTH + ROUNDING) {
            throw refusal(
                    "result_too_large",
                    "The result has 2^%.2f entries; the most that can be computed is 2^%d.",
                    width,
                    PlanRequest.MAX_RUNNABLE_WIDTH);
        }
        if (width > request.widthLimit() + ROUNDING) {
            throw refusal(
                    "width_limit_too_small",
                    "maxLog2Width is %s, but open indices are not sliced; the least that would do is %s.",
                    request.widthLimit(),
                    Math.ceil(width * 100 - ROUNDING) / 100);
        }
    }

    private Refusal budgetRefusal(double least) {
        if (least >= Long.MAX_VALUE) {
            return refusal(
                    "memory_budget_too_small",
                    "A memory budget of %.0f bytes is too small: the inputs and the result are not sliced, and need more than 2^63 bytes.",
                    budget);
        }
        return refusal(
                "memory_budget_too_small",
                "A memory budget of %.0f bytes is too small however finely the network is sliced; the least that would do is %.0f bytes.",
                budget,
                Math.ceil(least));
    }

    private static Refusal refusal(String code, String format, Object... values) {
        return Refusal.invalid(code, Place.NOWHERE, String.format(Locale.ROOT, format, values));
    }
}
