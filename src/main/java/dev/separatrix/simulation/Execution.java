package dev.separatrix.simulation;

import dev.separatrix.contract.Contraction;
import dev.separatrix.contract.Precision;
import dev.separatrix.network.Tensor;
import dev.separatrix.plan.Plan;
import dev.separatrix.simulation.readout.Contractor;
import dev.separatrix.support.Log2;
import dev.separatrix.support.Workers;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.DoubleConsumer;
import java.util.function.ObjIntConsumer;

/** Runs the contractions of a job: short or numerous ones side by side, the others in turn on all threads. */
final class Execution {
    /** A plan predicted to take over a year of one core is costed from its tree alone, and never compiled for that. */
    private static final double LOG2_HOPELESS_SECONDS = 25;

    private static final double LOG2_SHORT_SECONDS = -3;

    /** With this many runs for each thread, little time is lost while the last ones finish. */
    private static final int RUNS_PER_THREAD = 8;

    private final List<PlannedPiece> pieces;
    private final Precision precision;
    private final Planning planning;
    private final Workers workers;
    private final IdentityHashMap<Plan, Contraction> compiled = new IdentityHashMap<>();
    private final double bytesPerRun;
    /** How many runs go side by side. */
    private final int lanes;

    Execution(List<PlannedPiece> pieces, Precision precision, Planning planning, Workers workers) {
        this.pieces = pieces;
        this.precision = precision;
        this.planning = planning;
        this.workers = workers;
        bytesPerRun =
                Math.ceil(pieces.stream().mapToDouble(this::bytesFor).max().orElse(0));
        long runs = pieces.stream().mapToLong(piece -> piece.piece().runs()).sum();
        boolean divisible = pieces.stream()
                .allMatch(piece -> piece.cost().log2CoreSeconds() < LOG2_SHORT_SECONDS
                        || piece.piece().runs() >= RUNS_PER_THREAD * workers.threads());
        boolean fits = bytesPerRun * workers.threads() <= planning.budgetBytes();
        lanes = planning.willRun() && divisible && fits && runs >= workers.threads() ? workers.threads() : 1;
    }

    /** Where the budget has room, a sliced plan gets memory for a slice on each thread. */
    private double bytesFor(PlannedPiece piece) {
        double bytes = piece.cost().peakBytes();
        boolean sliced = planning.willRun() && piece.cost().log2Slices() > 0;
        return sliced
                ? bytes * Math.max(1, Math.min(workers.threads(), Math.floor(planning.budgetBytes() / bytes)))
                : bytes;
    }

    double peakBytes() {
        return bytesPerRun * lanes;
    }

    double estimatedSeconds() {
        double seconds = 0;
        for (PlannedPiece piece : pieces) {
            workers.cancellation().check();
            seconds += planning.willRun() && piece.cost().log2CoreSeconds() < LOG2_HOPELESS_SECONDS
                    ? contraction(piece).estimatedSeconds(planning.machine(), workers.threads() / lanes)
                            * piece.piece().runs()
                            / lanes
                    : Log2.value(piece.log2CoreSeconds()) / workers.threads();
        }
        return seconds;
    }

    /** A contractor whose batch i is piece i. However many threads call it, it keeps to {@link #peakBytes}. */
    Contractor start(DoubleConsumer progress) {
        return new Running(progress);
    }

    private Contraction contraction(PlannedPiece piece) {
        return compiled.computeIfAbsent(
                piece.plan(), plan -> Contraction.compile(piece.piece().structure(), plan, precision));
    }

    private final class Running implements Contractor {
        private final List<Contraction> contractions =
                pieces.stream().map(Execution.this::contraction).toList();
        private final List<List<Tensor>> tensors =
                pieces.stream().map(piece -> piece.piece().tensors().get()).toList();
        private final double total = pieces.stream()
                .mapToDouble(piece -> Log2.value(piece.log2CoreSeconds()))
                .sum();
        private final Semaphore freeLanes = new Semaphore(lanes);
        private final DoubleAdder done = new DoubleAdder();
        private final DoubleConsumer progress;

        Running(DoubleConsumer progress) {
            this.progress = progress;
        }

        @Override
        public void contract(List<Run> runs, ObjIntConsumer<Tensor> receiver) {
            workers.atMost(lanes).forEach(runs.size(), i -> receiver.accept(value(runs.get(i)), i));
        }

        @Override
        public Workers workers() {
            return workers;
        }

        @Override
        public int lanes() {
            return lanes;
        }

        private Tensor value(Run run) {
            PlannedPiece planned = pieces.get(run.batch());
            double share = Log2.value(planned.cost().log2CoreSeconds()) / total;
            freeLanes.acquireUninterruptibly();
            try {
                return contractions
                        .get(run.batch())
                        .run(
                                planned.piece().inputs(tensors.get(run.batch()), run.setting()),
                                workers.atMost(workers.threads() / lanes),
                                (long) bytesPerRun,
                                fraction -> progress.accept(Math.min(1, done.sum() + fraction * share)));
            } finally {
                freeLanes.release();
                done.add(share);
            }
        }
    }
}
