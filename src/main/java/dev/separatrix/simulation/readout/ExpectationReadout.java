package dev.separatrix.simulation.readout;

import dev.separatrix.circuit.Matrix;
import dev.separatrix.network.Tensor;
import dev.separatrix.simulation.Query;
import dev.separatrix.simulation.report.Result;
import dev.separatrix.simulation.wiring.Sandwich;
import java.util.List;
import java.util.stream.IntStream;

/** A Pauli sum: each term in its own light cone. */
record ExpectationReadout(Query.Expectation query) implements Readout {
    private static final List<Matrix> PAULIS = List.of(
            Matrix.of(0, 0, 1, 0, 1, 0, 0, 0), Matrix.of(0, 0, 0, -1, 0, 1, 0, 0), Matrix.of(1, 0, 0, 0, 0, 0, -1, 0));

    @Override
    public List<Batch> batches() {
        return query.terms().stream().map(term -> Batch.once(new Sandwich(true, caps(term)))).toList();
    }

    private static List<Sandwich.Cap> caps(Query.PauliTerm term) {
        return IntStream.range(0, term.qubits().length)
                .mapToObj(i -> new Sandwich.Cap(term.qubits()[i], PAULIS.get(term.letters().charAt(i) - 'X')))
                .toList();
    }

    @Override
    public Result result(List<List<Tensor>> values) {
        List<Result.Term> terms = IntStream.range(0, values.size())
                .mapToObj(i -> new Result.Term(
                        query.terms().get(i).pauli(), query.terms().get(i).coefficient(), values.get(i).get(0).real(0)))
                .toList();
        return Result.ofExpectation(terms.stream().mapToDouble(term -> term.coefficient() * term.value()).sum(), terms);
    }
}
