package dev.separatrix.simulation.readout;

import dev.separatrix.circuit.Circuit;
import dev.separatrix.network.Tensor;
import dev.separatrix.simulation.Query;
import dev.separatrix.simulation.report.Result;
import dev.separatrix.simulation.wiring.LightCone;
import dev.separatrix.simulation.wiring.Sandwich;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A marginal distribution: one network with the measured qubits open. */
final class ProbabilityReadout implements Readout {
    private final Sandwich sandwich;
    /** For each character of an outcome, its bit in the position of an entry; none if it is always zero. */
    private final int[] bits;

    ProbabilityReadout(Circuit circuit, Query.Probabilities query, boolean mayHalve) {
        List<Integer> open = Arrays.stream(query.qubits())
                .filter(qubit -> qubit != Query.Probabilities.ALWAYS_ZERO)
                .distinct()
                .boxed()
                .toList();
        var qubits = new BitSet();
        open.forEach(qubits::set);
        sandwich = new Sandwich(!(mayHalve && LightCone.isolates(circuit, qubits)), open.stream().map(Sandwich.Cap::open).toList());
        bits = Arrays.stream(query.qubits())
                .map(qubit -> open.contains(qubit) ? 1 << (open.size() - 1 - open.indexOf(qubit)) : 0)
                .toArray();
    }

    @Override
    public List<Batch> batches() {
        return List.of(Batch.once(sandwich));
    }

    @Override
    public Result result(List<List<Tensor>> values) {
        Tensor tensor = values.get(0).get(0);
        Map<String, Double> probabilities = new LinkedHashMap<>();
        char[] outcome = new char[bits.length];
        for (int entry = 0; entry < tensor.size(); entry++) {
            double probability = sandwich.doubled() ? tensor.real(entry) : tensor.squaredModulus(entry);
            if (probability > 0) {
                for (int i = 0; i < bits.length; i++) {
                    outcome[i] = (entry & bits[i]) == 0 ? '0' : '1';
                }
                probabilities.put(new String(outcome), probability);
            }
        }
        return Result.ofProbabilities(probabilities);
    }
}
