package dev.separatrix.simulation.readout;

import dev.separatrix.network.Tensor;
import dev.separatrix.simulation.Query;
import dev.separatrix.simulation.report.Result;
import dev.separatrix.support.Seeds;
import java.util.Arrays;
import java.util.List;

/** Samples of few wires: their whole distribution once, and every shot drawn from it. */
record TableSampler(Marginal marginal, Query.Samples query, long seed) implements Readout {
    static final int MAX_WIRES = 24;

    private static final double SECONDS_PER_ENTRY = 1e-8;

    @Override
    public List<Batch> batches() {
        return List.of(Batch.once(marginal.sandwich()));
    }

    @Override
    public double coreSeconds() {
        return SECONDS_PER_ENTRY * (1 << marginal.wires().length);
    }

    @Override
    public Result result(Contractor contractor) {
        Tensor table = contractor.value();
        var distribution = new Distribution(table.size(), entry -> marginal.probability(table, entry));
        int[] entries = Seeds.random(seed, 0)
                .doubles(query.shots())
                .mapToInt(distribution::draw)
                .toArray();
        List<String> samples =
                Arrays.stream(entries).mapToObj(marginal::outcome).toList();
        return query.withProbabilities()
                ? Result.ofSamples(
                        samples,
                        Arrays.stream(entries)
                                .mapToDouble(entry -> marginal.probability(table, entry))
                                .toArray(),
                        Arrays.stream(entries)
                                .mapToDouble(entry -> marginal.log10Probability(table, entry))
                                .toArray())
                : Result.ofSamples(samples, null, null);
    }
}
