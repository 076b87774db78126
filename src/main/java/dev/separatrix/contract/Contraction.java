package dev.separatrix.contract;

import dev.separatrix.kernel.Kernels;
import dev.separatrix.network.Structure;
import dev.separatrix.network.Tensor;
import dev.separatrix.plan.MachineModel;
import dev.separatrix.plan.PeakMemory;
import dev.separatrix.plan.Plan;
import dev.separatrix.plan.TreeLegs;
import dev.separatrix.support.Workers;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * A plan compiled for this machine's kernels: immutable, reusable for any numbers in the same structure, and safe to run
 * from several threads. It gives the same bits on any number of threads and with any memory budget.
 */
public final class Contraction {
    /** Between zeroing heap that has been used before and faulting in pages that have not. */
    private static final double MOVES_PER_FRESH_ENTRY = 4;

    private final Structure structure;
    private final Kernels kernels;
    private final Program program;
    private final double peakBytes;
    private final double residentBytes;

    Contraction(Structure structure, Plan plan, Kernels kernels) {
        this.structure = structure;
        this.kernels = kernels;
        TreeLegs legs = TreeLegs.of(structure, plan);
        program = new Compiler(structure, plan, legs, kernels).compile();
        peakBytes = PeakMemory.bytes(structure, plan, legs, kernels.entryBytes());
        residentBytes = PeakMemory.residentBytes(structure);
    }

    /** Throws an {@link IllegalArgumentException} if a tensor of the plan is too wide to run. */
    public static Contraction compile(Structure structure, Plan plan, Precision precision) {
        return new Contraction(structure, plan, precision.kernels());
    }

    /**
     * Returns the result in the order of the structure's output.
     *
     * @param inputs with finite entries
     * @param memoryBytes the most to hold, inputs and result included; at least {@link PeakMemory#bytes}
     * @param fractionDone told of progress by predicted time, by one thread at a time, ending with 1
     */
    public Tensor run(List<Tensor> inputs, Workers workers, long memoryBytes, DoubleConsumer fractionDone) {
        try (Buffers buffers = buffers(memoryBytes)) {
            return run(inputs, workers, memoryBytes, fractionDone, buffers);
        }
    }

    /** The time of one run, including that of getting its memory, which one thread does alone. */
    public double estimatedSeconds(MachineModel machine, int threads) {
        double freshEntries = (peakBytes - residentBytes) / kernels.entryBytes();
        return program.seconds(machine, threads)
                + MOVES_PER_FRESH_ENTRY * freshEntries * machine.secondsPerEntryMoved();
    }

    Program program() {
        return program;
    }

    Buffers buffers(long memoryBytes) {
        if (memoryBytes < Math.floor(peakBytes)) {
            throw new IllegalArgumentException("the plan needs " + peakBytes + " bytes, not " + memoryBytes);
        }
        return new Buffers(kernels.realBytes(), memoryBytes - (long) residentBytes);
    }

    Tensor run(List<Tensor> inputs, Workers workers, long memoryBytes, DoubleConsumer fractionDone, Buffers buffers) {
        requireShapes(inputs);
        var progress = new Progress(program.seconds(MachineModel.REFERENCE, 1), fractionDone);
        var context = new Context(kernels, buffers, workers, progress, List.copyOf(inputs), AxisLists.NONE, 0);
        int copies = (int) Math.max(1, (memoryBytes - residentBytes) / (peakBytes - residentBytes));
        Tensor result = new Execution(program, context, copies).run();
        progress.finish();
        return result;
    }

    private void requireShapes(List<Tensor> inputs) {
        if (inputs.size() != structure.tensorCount()) {
            throw new IllegalArgumentException(inputs.size() + " tensors for " + structure.tensorCount() + " inputs");
        }
        int leaf = 0;
        for (Tensor input : inputs) {
            double entries = 1;
            for (int index : structure.inputs()[leaf]) {
                entries *= structure.sizes()[index];
            }
            if (input.re().length != entries || input.im().length != entries) {
                throw new IllegalArgumentException(
                        "input " + leaf + " has " + input.size() + " entries, not " + (long) entries);
            }
            leaf++;
        }
    }
}
