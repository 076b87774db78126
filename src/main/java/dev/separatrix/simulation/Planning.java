package dev.separatrix.simulation;

import dev.separatrix.network.Structure;
import dev.separatrix.plan.Greedy;
import dev.separatrix.plan.GreedyPlanner;
import dev.separatrix.plan.MachineModel;
import dev.separatrix.plan.Objective;
import dev.separatrix.plan.Plan;
import dev.separatrix.plan.PlanCost;
import dev.separatrix.plan.PlanRequest;
import dev.separatrix.plan.PlanRequest.Hints;
import dev.separatrix.plan.Planner;
import dev.separatrix.plan.Slicer;
import dev.separatrix.plan.Slimming;
import dev.separatrix.plan.search.AutoPlanner;
import dev.separatrix.support.Workers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntFunction;

/** Plans one job's pieces under its options: each distinct structure once, within one budget of time. */
final class Planning {
    private static final double LEAST_SECONDS = 1e-3;

    private final long started = System.nanoTime();
    private final Options options;
    private final boolean willRun;
    private final OptionalDouble memoryBytes;
    private final MachineModel machine;
    private final PlanCache cache;
    private final Workers workers;

    Planning(Options options, boolean willRun, Resources resources, PlanCache cache, Workers workers) {
        this.options = options;
        this.willRun = willRun;
        this.cache = cache;
        this.workers = workers;
        machine = resources.calibration().model(options.precision());
        long asked = options.memoryBytes().orElse(Long.MAX_VALUE);
        memoryBytes = willRun
                ? OptionalDouble.of((double) Math.min(asked, resources.memoryBytes()))
                : options.memoryBytes().stream().asDoubleStream().findAny();
    }

    boolean willRun() {
        return willRun;
    }

    MachineModel machine() {
        return machine;
    }

    double budgetBytes() {
        return memoryBytes.orElse(Double.POSITIVE_INFINITY);
    }

    boolean hasUserLimits() {
        return options.memoryBytes().isPresent() || options.maxLog2Width().isPresent();
    }

    /** Refuses limits that no slicing meets. The most demanding piece goes first, so the limit named serves them all. */
    void requireFeasible(List<Piece> pieces) {
        record Demand(Piece piece, Plan plan, double bytes) {}
        PlanRequest request = request(OptionalDouble.empty(), 1, Hints.NONE);
        pieces.stream()
                .map(piece -> {
                    Plan greedy = Plan.unsliced(
                            Greedy.tree(piece.structure(), workers.cancellation()), PlannerChoice.GREEDY.label());
                    return new Demand(
                            piece,
                            greedy,
                            Slicer.leastBytes(piece.structure(), greedy, request, workers.cancellation()));
                })
                .sorted(Comparator.comparingDouble(Demand::bytes).reversed())
                .filter(demand -> !canFit(demand.piece, demand.plan))
                .findFirst()
                .ifPresent(demand -> fit(demand.piece, demand.plan));
    }

    private boolean canFit(Piece piece, Plan plan) {
        return Slicer.canFit(
                piece.structure(), plan, request(OptionalDouble.empty(), 1, Hints.NONE), workers.cancellation());
    }

    /** Keeps the plan's tree and slices it further if it must. */
    PlannedPiece fit(Piece piece, Plan plan) {
        PlanRequest request = request(OptionalDouble.empty(), piece.runs(), Hints.NONE);
        boolean asWritten = options.planner() == PlannerChoice.GIVEN
                && Slicer.fitsAsOrdered(piece.structure(), plan, request, workers.cancellation());
        Plan fitted = asWritten ? plan : Slicer.fit(piece.structure(), plan, request, workers);
        return new PlannedPiece(piece, fitted, PlanCost.of(piece.structure(), fitted, machine), false);
    }

    /** The planned piece, or the same value computed by {@code rival} on {@code plan} if that is cheaper. */
    PlannedPiece cheaper(PlannedPiece planned, Piece rival, Plan plan) {
        double score = planned.cost().score(options.objective());
        if (PlanCost.of(rival.structure(), plan, machine).score(options.objective()) >= score || !canFit(rival, plan)) {
            return planned;
        }
        PlannedPiece fitted = fit(rival, plan);
        return fitted.cost().score(options.objective()) < score ? fitted : planned;
    }

    List<PlannedPiece> search(List<Piece> pieces, IntFunction<Hints> hintsOfPiece) {
        Map<Structure, List<Integer>> byStructure = new LinkedHashMap<>();
        for (int i = 0; i < pieces.size(); i++) {
            byStructure
                    .computeIfAbsent(pieces.get(i).structure(), structure -> new ArrayList<>())
                    .add(i);
        }
        List<List<Integer>> groups = List.copyOf(byStructure.values());
        long[] tensorsLeft = new long[groups.size() + 1];
        for (int group = groups.size() - 1; group >= 0; group--) {
            tensorsLeft[group] = tensorsLeft[group + 1]
                    + pieces.get(groups.get(group).get(0)).structure().tensorCount();
        }
        PlannedPiece[] planned = new PlannedPiece[pieces.size()];
        // A budget of time is shared out in turn; budgets of work are independent.
        workers.atMost(options.planSeconds().isPresent() ? 1 : groups.size()).forEach(groups.size(), group -> {
            List<Integer> members = groups.get(group);
            PlannedPiece first = search(
                    pieces.get(members.get(0)),
                    members.stream().mapToLong(i -> pieces.get(i).runs()).sum(),
                    hintsOfPiece.apply(members.get(0)),
                    1 - (double) tensorsLeft[group + 1] / tensorsLeft[group]);
            members.forEach(
                    i -> planned[i] = new PlannedPiece(pieces.get(i), first.plan(), first.cost(), first.reused()));
        });
        return List.of(planned);
    }

    private PlannedPiece search(Piece piece, long repetitions, Hints hints, double shareOfTimeLeft) {
        Structure structure = piece.structure();
        var key = PlanCache.Key.of(
                structure, options.planner(), request(options.planSeconds(), repetitions, Hints.NONE), hints);
        Plan plan = cache.find(key);
        boolean reused = plan != null;
        if (plan == null) {
            double elapsed = (System.nanoTime() - started) / 1e9;
            OptionalDouble seconds = options.planSeconds().stream()
                    .map(budget -> Math.max(LEAST_SECONDS, (budget - elapsed) * shareOfTimeLeft))
                    .findAny();
            Planner planner = options.planner() == PlannerChoice.GREEDY ? new GreedyPlanner() : new AutoPlanner();
            plan = planner.plan(structure, request(seconds, repetitions, hints), workers);
            if (willRun && options.objective() == Objective.TIME && options.planner() == PlannerChoice.AUTO) {
                plan = Slimming.of(structure, plan, request(OptionalDouble.empty(), repetitions, Hints.NONE), workers);
            }
            cache.remember(key, plan);
        }
        return new PlannedPiece(piece, plan, PlanCost.of(structure, plan, machine), reused);
    }

    private PlanRequest request(OptionalDouble seconds, long repetitions, Hints hints) {
        return new PlanRequest(
                options.objective(),
                machine,
                options.seed(),
                seconds,
                memoryBytes,
                options.maxLog2Width(),
                willRun,
                repetitions,
                hints);
    }
}
