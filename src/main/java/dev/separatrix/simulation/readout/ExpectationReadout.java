package dev.separatrix.simulation.readout;

import dev.separatrix.circuit.Matrix;
import dev.separatrix.network.Tensor;
import dev.separatrix.simulation.Query;
import dev.separatrix.simulation.report.Result;
import dev.separatrix.simulation.wiring.Sandwich;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A Pauli sum: each term in its own light cone. */
record ExpectationReadout(Query.Expectation query) implements Readout {
    private static final List<Matrix> PAULIS = List.of(
            Matrix.of(0, 0, 1, 0, 1, 0, 0, 0), Matrix.of(0, 0, 0, -1, 0, 1, 0, 0), Matrix.of(1, 0, 0, 0, 0, 0, -1, 0));

    @Override
    public List<Batch> batches() {
        return query.terms().stream()
                .map(term -> Batch.once(new Sandwich(Sandwich.Layers.DOUBLED, caps(term))))
                .toList();
    }

    private static List<Sandwich.Cap> caps(Query.PauliTerm term) {
        return IntStream.range(0, term.qubits().length)
                .mapToObj(i -> new Sandwich.Cap(
                        term.qubits()[i], PAULIS.get(term.letters().charAt(i) - 'X')))
                .toList();
    }

    @Override
    public Result result(Contractor contractor) {
        List<Tensor> values = contractor.values(IntStream.range(0, query.terms().size())
                .mapToObj(batch -> new Contractor.Run(batch, ""))
                .toList());
        return sum(query, i -> values.get(i).real(0));
    }

    static Result sum(Query.Expectation query, IntToDoubleFunction valueOfTerm) {
        List<Result.Term> terms = IntStream.range(0, query.terms().size())
                .mapToObj(i -> new Result.Term(
                        query.terms().get(i).pauli(),
                        query.terms().get(i).coefficient(),
                        valueOfTerm.applyAsDouble(i) + 0.0))
                .toList();
        return Result.ofExpectation(
                terms.stream()
                        .mapToDouble(term -> term.coefficient() * term.value())
                        .sum(),
                terms);
    }
}
