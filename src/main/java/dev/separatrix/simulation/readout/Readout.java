package dev.separatrix.simulation.readout;

import dev.separatrix.circuit.Circuit;
import dev.separatrix.network.Tensor;
import dev.separatrix.simulation.Query;
import dev.separatrix.simulation.report.Result;
import dev.separatrix.simulation.wiring.Sandwich;
import java.util.List;

/** A query as contractions. */
public interface Readout {
    /**
     * Contractions that share one network and one plan.
     *
     * @param settings one contraction each: values, as 0s and 1s of equal length, for the first of the open caps
     */
    record Batch(Sandwich sandwich, List<String> settings) {
        static Batch once(Sandwich sandwich) {
            return new Batch(sandwich, List.of(""));
        }
    }

    List<Batch> batches();

    /** From the value of each setting of each batch. */
    Result result(List<List<Tensor>> values);

    /** With {@code mayHalve}, a squared amplitude is contracted as one layer and squared, not as two layers. */
    static Readout of(Circuit circuit, Query query, boolean mayHalve) {
        if (query instanceof Query.Projector projector) {
            return new ProjectorReadout(circuit, projector, mayHalve);
        } else if (query instanceof Query.Amplitudes amplitudes) {
            return new AmplitudeReadout(amplitudes);
        } else if (query instanceof Query.Expectation expectation) {
            return new ExpectationReadout(expectation);
        }
        return new ProbabilityReadout(circuit, (Query.Probabilities) query, mayHalve);
    }
}
