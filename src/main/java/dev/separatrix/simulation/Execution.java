package dev.separatrix.simulation;

import dev.separatrix.contract.Contraction;
import dev.separatrix.contract.Precision;
import dev.separatrix.network.Tensor;
import dev.separatrix.plan.Plan;
import dev.separatrix.support.Log2;
import dev.separatrix.support.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.DoubleConsumer;

/** Runs all the contractions of a job: many short ones side by side, long ones in turn on all threads. */
final class Execution {
    /** A plan predicted to take over a year of one core is costed from its tree alone, and never compiled for that. */
    private static final double LOG2_HOPELESS_SECONDS = 25;

    private static final double LOG2_SHORT_SECONDS = -3;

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
        bytesPerRun = Math.ceil(pieces.stream().mapToDouble(this::bytesFor).max().orElse(0));
        long runs = pieces.stream().mapToLong(piece -> piece.piece().runs()).sum();
        boolean allShort = pieces.stream().allMatch(piece -> piece.cost().log2CoreSeconds() < LOG2_SHORT_SECONDS);
        boolean sideBySide = planning.willRun() && allShort && runs >= workers.threads() && bytesPerRun * workers.threads() <= planning.budgetBytes();
        lanes = sideBySide ? workers.threads() : 1;
    }

    /** Where the budget has room, a sliced plan gets memory for a slice on each thread. */
    private double bytesFor(PlannedPiece piece) {
        double bytes = piece.cost().peakBytes();
        boolean sliced = planning.willRun() && piece.cost().log2Slices() > 0;
        return sliced ? bytes * Math.max(1, Math.min(workers.threads(), Math.floor(planning.budgetBytes() / bytes) )) : bytes;
    }

    double peakBytes() {
        return bytesPerRun * lanes;
    }

    double estimatedSeconds() {
        double seconds = 0;
        for (PlannedPiece piece : pieces) {
            workers.cancellation().check();
            seconds += planning.willRun() && piece.cost().log2CoreSeconds() < LOG2_HOPELESS_SECONDS
                    ? contraction(piece).estimatedSeconds(planning.machine(), workers.threads() / lanes) * piece.piece().runs() / lanes
                    : Log2.value(piece.log2CoreSeconds()) / workers.threads();
        }
        return seconds;
    }

    /** The value of each run of each piece. */
    List<List<Tensor>> run(DoubleConsumer progress) {
        record Run(PlannedPiece planned, Contraction contraction, List<Tensor> tensors, Tensor[] values, int number) {}
        List<Run> runs = new ArrayList<>();
        List<List<Tensor>> values = new ArrayList<>();
        for (PlannedPiece planned : pieces) {
            Tensor[] ofPiece = new Tensor[planned.piece().runs()];
            List<Tensor> tensors = planned.piece().tensors().get();
            for (int number = 0; number < ofPiece.length; number++) {
                runs.add(new Run(planned, contraction(planned), tensors, ofPiece, number));
            }
            values.add(Arrays.asList(ofPiece));
        }
        double total = pieces.stream().mapToDouble(piece -> Log2.value(piece.log2CoreSeconds())).sum();
        var done = new DoubleAdder();
        Workers ofRun = workers.atMost(workers.threads() / lanes);
        workers.atMost(lanes).forEach(runs.size(), i -> {
            Run run = runs.get(i);
            double share = Log2.value(run.planned.cost().log2CoreSeconds()) / total;
            run.values[run.number] = run.contraction.run(
                    run.planned.piece().inputs(run.tensors, run.number),
                    ofRun,
                    (long) bytesPerRun,
                    fraction -> progress.accept(Math.min(1, done.sum() + fraction * share)));
            done.add(share);
        });
        return values;
    }

    private Contraction contraction(PlannedPiece piece) {
        return compiled.computeIfAbsent(piece.plan(), plan -> Contraction.compile(piece.piece().structure(), plan, precision));
    }
}
