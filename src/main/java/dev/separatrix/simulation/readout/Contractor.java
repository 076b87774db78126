package dev.separatrix.simulation.readout;

import dev.separatrix.network.Tensor;
import dev.separatrix.support.Workers;
import java.util.List;
import java.util.function.ObjIntConsumer;

/** Contracts planned batches on demand, so that a readout can choose its next runs by the values of the last. */
public interface Contractor {
    /** One contraction of a batch, with its set bits as 0s and 1s. */
    record Run(int batch, String setting) {}

    /** Hands each run's value and position in the list to {@code receiver}, from several threads at once. */
    void contract(List<Run> runs, ObjIntConsumer<Tensor> receiver);

    /** The job's threads, for work on the values. */
    Workers workers();

    /** The threads on which runs go side by side. */
    Workers lanes();

    default List<Tensor> values(List<Run> runs) {
        Tensor[] values = new Tensor[runs.size()];
        contract(runs, (value, position) -> values[position] = value);
        return List.of(values);
    }

    /** The value of the only run of the only batch. */
    default Tensor value() {
        return values(List.of(new Run(0, ""))).get(0);
    }
}
