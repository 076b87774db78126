package dev.separatrix.simulation;

import dev.separatrix.bounds.Bounds;
import dev.separatrix.contract.Engine;
import dev.separatrix.plan.search.AutoPlanner;
import dev.separatrix.simulation.report.PlanReport;
import dev.separatrix.simulation.report.Result;
import dev.separatrix.support.Cancellation;
import dev.separatrix.support.Place;
import dev.separatrix.support.Refusal;
import dev.separatrix.support.Workers;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Plans and runs problems. Any number of threads may call it; their jobs share its cores, memory and plans. */
public final class Simulator {
    private final Resources resources;
    private final MemoryGate memory;
    private final PlanCache plans = new PlanCache();

    public Simulator(Resources resources) {
        this.resources = resources;
        memory = new MemoryGate(resources.memoryBytes());
    }

    /** Has the JIT compiler translate the kernels and the planner, which a first job would run many times slower. */
    public static void warmUp() {
        Engine.warmUp();
        AutoPlanner.warmUp();
    }

    /** Refuses what can be seen to fail without a search. Pointers are from the root of a job request. */
    public void validate(Problem problem, Options options) {
        Workers workers = workers(options, Cancellation.NEVER);
        Simulation simulation = simulation(problem, options, workers);
        simulation.validate(new Planning(options, simulation.willRun(), resources, plans, workers));
    }

    /** The closed-form bounds alone. */
    public Bounds bounds(Problem problem) {
        return problem instanceof Problem.OfCircuit circuit
                ? CircuitSimulation.closedFormBounds(circuit)
                : NetworkSimulation.closedFormBounds((Problem.OfNetwork) problem);
    }

    /**
     * Runs a job on the calling thread and the shared pool.
     *
     * @return empty if the job only plans
     * @throws Refusal if no plan meets the job's limits, or with code {@code too_expensive}
     * @throws java.util.concurrent.CancellationException soon after {@code cancellation} asks
     */
    public Optional<Result> run(
            Problem problem, Options options, Cancellation cancellation, SimulationListener listener) {
        Workers workers = workers(options, cancellation);
        Simulation simulation = simulation(problem, options, workers);
        boolean willRun = simulation.willRun();
        var planning = new Planning(options, willRun, resources, plans, workers);
        warnOfCaps(options, willRun, listener);
        List<PlannedPiece> pieces = simulation.plan(planning, listener);
        var execution = new Execution(pieces, options.precision(), planning, workers);
        PlanReport report = PlanReports.of(
                pieces,
                options.planner(),
                execution.peakBytes(),
                execution.estimatedSeconds() + simulation.readoutSeconds() / workers.threads(),
                simulation.labels());
        listener.planned(report);
        if (!willRun) {
            return Optional.empty();
        }
        requireAffordable(report.summary().estimatedSeconds(), options.timeoutSeconds());
        long bytes = (long) execution.peakBytes();
        memory.reserve(bytes, cancellation);
        try {
            listener.contracting();
            return Optional.of(simulation.result(execution.start(listener::progress), listener));
        } finally {
            memory.release(bytes);
        }
    }

    private static Simulation simulation(Problem problem, Options options, Workers workers) {
        return problem instanceof Problem.OfCircuit circuit
                ? new CircuitSimulation(circuit, options, workers)
                : new NetworkSimulation((Problem.OfNetwork) problem, options, workers);
    }

    private Workers workers(Options options, Cancellation cancellation) {
        return new Workers(resources.pool(), resources.threads(), cancellation)
                .atMost(options.threads().orElse(Integer.MAX_VALUE));
    }

    private void warnOfCaps(Options options, boolean willRun, SimulationListener listener) {
        if (options.threads().orElse(0) > resources.threads()) {
            listener.warning("threads is %d, but the service has %d; it uses those."
                    .formatted(options.threads().getAsInt(), resources.threads()));
        }
        if (willRun && options.memoryBytes().orElse(0) > resources.memoryBytes()) {
            listener.warning("memoryBytes is %d, but the service has %d for contractions; it plans for those."
                    .formatted(options.memoryBytes().getAsLong(), resources.memoryBytes()));
        }
        boolean searches = options.planner() == PlannerChoice.AUTO;
        if (options.planSeconds().isPresent() && !searches) {
            listener.warning(
                    "planSeconds is ignored: planner " + options.planner().label() + " does not search.");
        }
    }

    private static void requireAffordable(double estimatedSeconds, double timeoutSeconds) {
        if (estimatedSeconds > timeoutSeconds) {
            throw Refusal.invalid(
                    "too_expensive",
                    Place.NOWHERE,
                    String.format(
                            Locale.ROOT,
                            "The contraction is predicted to take %s%.3g seconds and timeoutSeconds is %s, so it was not started. Raise timeoutSeconds, or planSeconds to search for a cheaper plan.",
                            estimatedSeconds == Double.MAX_VALUE ? "over " : "",
                            estimatedSeconds,
                            BigDecimal.valueOf(timeoutSeconds)
                                    .stripTrailingZeros()
                                    .toPlainString()));
        }
    }
}
