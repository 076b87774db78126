package dev.separatrix.simulation.request;

import dev.separatrix.bounds.Bounds;
import dev.separatrix.bounds.CircuitBounds;
import dev.separatrix.circuit.Circuit;
import dev.separatrix.circuit.Layout;
import dev.separatrix.circuit.families.Family;
import dev.separatrix.simulation.Options;
import dev.separatrix.simulation.Problem;
import dev.separatrix.simulation.Query;
import dev.separatrix.simulation.Simulator;
import java.util.List;

/** Reads and validates submissions. Every method throws a {@link dev.separatrix.support.Refusal} on bad input. */
public final class Requests {
    private final RequestLimits limits;
    private final Simulator simulator;

    public Requests(RequestLimits limits, Simulator simulator) {
        this.limits = limits;
        this.simulator = simulator;
    }

    /** Refuses all that can be seen without planning. */
    public ValidRequest job(Submission submission) {
        var request = ParsedRequest.of(submission);
        return request.origins().locating(() -> {
            Options options = options(request);
            Problem problem = problem(request, !options.planOnly());
            simulator.validate(problem, options);
            return new ValidRequest(problem, options, List.copyOf(request.warnings()));
        });
    }

    /** The closed-form bounds. A generator's gates are counted as they stream by, and never built. */
    public Bounds bounds(Submission submission) {
        var request = ParsedRequest.of(submission);
        return request.origins().locating(() -> {
            options(request);
            CircuitSpec spec = request.circuit();
            if (spec == null || spec.generator() == null) {
                return simulator.bounds(problem(request, false));
            }
            Family family = CircuitReader.family(spec);
            if (request.query() != null) {
                new QueryReader(Circuit.of(family.qubits(), List.of()), limits, false).read(request.query());
            }
            Layout layout = CircuitReader.givenLayout(spec, family.qubits());
            return layout == null ? CircuitBounds.of(family) : CircuitBounds.of(family, layout);
        });
    }

    /** The circuit of a request, built in full. */
    public Problem.OfCircuit circuit(Submission submission) {
        var request = ParsedRequest.of(submission);
        return request.origins().locating(() -> {
            Refusals.absent(request.network(), "/network", "only a circuit can be downloaded");
            options(request);
            return circuit(request, false);
        });
    }

    private Options options(ParsedRequest request) {
        NetworkSpec network = request.network();
        return OptionsReader.read(request.options(), limits, network != null && NetworkReader.hasPath(network));
    }

    private Problem problem(ParsedRequest request, boolean willRun) {
        NetworkSpec network = request.network();
        return network == null
                ? circuit(request, willRun)
                : new NetworkReader(network, request.warnings()).read(limits, willRun);
    }

    private Problem.OfCircuit circuit(ParsedRequest request, boolean willRun) {
        CircuitSpec spec = Refusals.required(request.circuit(), "/circuit", "this route needs a circuit");
        var built = CircuitReader.read(spec, limits.circuit());
        Query query = request.query() == null
                ? Query.Projector.onZeros(built.circuit().qubits())
                : new QueryReader(built.circuit(), limits, willRun).read(request.query());
        return new Problem.OfCircuit(built.circuit(), built.layout(), built.timeSteps(), query);
    }
}
