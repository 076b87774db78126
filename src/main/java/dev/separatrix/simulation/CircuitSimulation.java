package dev.separatrix.simulation;

import dev.separatrix.bounds.Bounds;
import dev.separatrix.bounds.CircuitBounds;
import dev.separatrix.circuit.Circuit;
import dev.separatrix.circuit.Decomposition;
import dev.separatrix.circuit.Layout;
import dev.separatrix.circuit.layout.FoundLayout;
import dev.separatrix.circuit.layout.Layouts;
import dev.separatrix.network.Tensor;
import dev.separatrix.simulation.readout.Readout;
import dev.separatrix.simulation.report.HierarchyReport;
import dev.separatrix.simulation.report.Result;
import dev.separatrix.simulation.wiring.PaperNetworks;
import dev.separatrix.support.Place;
import dev.separatrix.support.Refusal;
import dev.separatrix.support.Workers;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A query on a circuit: its layout, the paper's network and bounds, and the networks that answer it. */
final class CircuitSimulation implements Simulation {
    /** Beyond this, a hierarchy that nobody asked for would take far longer than most queries. */
    private static final int MAX_UNASKED_BALLS = 1_000_000;

    /** Limits are checked at submission only while building the networks for that is quick. */
    private static final long MAX_GATES_CHECKED = 200_000;

    private final Problem.OfCircuit problem;
    private final Options options;
    private final Workers workers;
    private final Readout readout;

    CircuitSimulation(Problem.OfCircuit problem, Options options, Workers workers) {
        this.problem = problem;
        this.options = options;
        this.workers = workers;
        readout = Readout.of(problem.circuit(), problem.query(), simplifies());
    }

    static Bounds closedFormBounds(Problem.OfCircuit problem) {
        Circuit pairs = decomposed(problem.circuit());
        return CircuitBounds.of(pairs, layout(problem, pairs, Workers.SERIAL, warning -> {}), problem.timeSteps());
    }

    @Override
    public boolean willRun() {
        return !options.planOnly();
    }

    @Override
    public void validate(Planning planning) {
        if (options.planner() == PlannerChoice.GIVEN) {
            throw Refusal.invalid("invalid_option", Place.at("/options/planner"), "Planner \"given\" needs a network with a path; this job is a circuit.");
        }
        if (options.planner() == PlannerChoice.PLANAR) {
            PaperPlanners.requirePlanar(paperNetworks(decomposed(problem.circuit())), workers);
        }
        if (planning.hasUserLimits()) {
            List<Readout.Batch> batches = readout.batches();
            if ((long) batches.size() * problem.circuit().gates().size() <= MAX_GATES_CHECKED) {
                List<Piece> pieces = simplifies()
                        ? new CircuitSearch(problem.circuit(), batches, workers).pieces()
                        : PaperPlanners.pieces(paperNetworks(decomposed(problem.circuit())), batches);
                pieces.forEach(planning::requireFeasible);
            }
        }
    }

    @Override
    public List<PlannedPiece> plan(Planning planning, SimulationListener listener) {
        problem.circuit().warnings().forEach(listener::warning);
        Circuit pairs = decomposed(problem.circuit());
        Layout layout = layout(problem, pairs, workers, listener::warning);
        Bounds closedForm = CircuitBounds.of(pairs, layout, problem.timeSteps());
        listener.bounds(closedForm);
        PaperNetworks paper = paperNetworks(pairs);
        Certification certification = certify(paper, layout, closedForm, listener);
        List<Readout.Batch> batches = readout.batches();
        if (!simplifies()) {
            return new PaperPlanners(paper, layout, certification, workers).plan(options.planner(), batches, planning);
        }
        var search = new CircuitSearch(problem.circuit(), batches, workers);
        return options.planner() == PlannerChoice.GREEDY ? search.greedy(planning) : search.auto(planning, layout, paper, certification);
    }

    private @Nullable Certification certify(PaperNetworks paper, Layout layout, Bounds closedForm, SimulationListener listener) {
        if (paper.ballCount() == 0) {
            listener.bounds(closedForm.uncertified("The circuit has no two-qubit gate, so there is nothing to separate."));
            return null;
        }
        if (paper.ballCount() > MAX_UNASKED_BALLS && options.planner() != PlannerChoice.SPHERE) {
            String reason = "The paper's network has %d tensors; above %d its hierarchy is built only for planner sphere.".formatted(paper.ballCount(), MAX_UNASKED_BALLS);
            listener.warning(reason);
            listener.bounds(closedForm.uncertified(reason));
            return null;
        }
        var certification = Certification.of(paper.whole().structure(), paper.balls(layout), options, workers);
        double[][] qubits = IntStream.range(0, layout.qubits()).mapToObj(layout::point).toArray(double[][]::new);
        listener.hierarchy(new HierarchyReport(certification.hierarchy(), qubits, paper.couplings()));
        listener.bounds(certification.addTo(closedForm));
        return certification;
    }

    @Override
    public Optional<List<Object>> labels() {
        return Optional.empty();
    }

    @Override
    public Result result(List<List<Tensor>> values, SimulationListener listener) {
        return readout.result(values);
    }

    private boolean simplifies() {
        return options.planner() == PlannerChoice.AUTO || options.planner() == PlannerChoice.GREEDY;
    }

    private PaperNetworks paperNetworks(Circuit pairs) {
        return new PaperNetworks(pairs, workers.cancellation());
    }

    private static Circuit decomposed(Circuit circuit) {
        return Circuit.of(circuit.qubits(), Decomposition.toTwoQubitGates(circuit.gates()));
    }

    private static Layout layout(Problem.OfCircuit problem, Circuit pairs, Workers workers, Consumer<String> warnings) {
        Layout given = problem.layout();
        if (given != null) {
            return given;
        }
        FoundLayout found = Layouts.find(pairs, workers.cancellation());
        warnings.accept(
                found.exactLattice()
                        ? "No positions were given, so a layout was found: a square lattice on which every gate joins neighbours."
                        : "No positions were given, so a layout was found by embedding the coupling graph. The bounds depend on it; the result does not.");
        return found.layout();
    }
}
