package dev.separatrix.contract;

import dev.separatrix.network.Tensor;
import dev.separatrix.plan.MachineModel;
import dev.separatrix.support.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One run of a program. Slices are added in their order whichever thread computes them, so the bits never change. */
final class Execution {
    /** Slices side by side cost memory, so they must promise this much over threads that share each pass. */
    private static final double MIN_GAIN = 1.03;

    private static final int SLICES_PER_ROUND = 1 << 20;

    private final Program program;
    private final Context context;
    private final int copies;
    private final @Nullable Value[] shared;

    /** @param copies how many times the memory holds what the plan needs */
    Execution(Program program, Context context, int copies) {
        this.program = program;
        this.context = context;
        this.copies = copies;
        shared = new Value[program.root() + 1];
    }

    Tensor run() {
        computeShared();
        var sum = new SliceSum(program.output());
        if (program.perSlice().isEmpty()) {
            sum.add(Objects.requireNonNull(shared[program.root()]), context);
        } else {
            addSlices(0, (long) program.slices(), sum);
        }
        Arrays.stream(shared)
                .filter(Objects::nonNull)
                .forEach(value -> context.buffers().release(value.buffer()));
        return sum.total();
    }

    private void computeShared() {
        Branches branches = program.branches();
        int lanes =
                branches.lanes(context.workers().threads(), context.buffers().budgetEntries());
        if (lanes < 2) {
            execute(program.once(), shared, false, context);
            return;
        }
        Context alone = context.forSlice(AxisLists.NONE, context.workers().atMost(1));
        context.workers()
                .atMost(lanes)
                .forEach(
                        branches.subtrees().size(),
                        i -> execute(branches.subtrees().get(i), shared, false, alone));
        execute(branches.trunk(), shared, false, context);
    }

    private void addSlices(long from, long to, SliceSum sum) {
        Workers workers = context.workers();
        Workers across = workers.atMost(sliceLanes(to - from));
        Workers within = across.threads() > 1 ? workers.atMost(1) : workers;
        @Nullable Value[][] values = new Value[across.threads()][];
        Arrays.setAll(values, lane -> shared.clone());
        var turns = new Turns(from);
        for (long done = from; done < to; done += Math.min(SLICES_PER_ROUND, to - done)) {
            long first = done;
            across.forEachOnLane((int) Math.min(SLICES_PER_ROUND, to - done), (lane, item) -> {
                Context slice = context.forSlice(program.sliceValues(first + item), within);
                turns.take(first + item, workers.cancellation(), () -> compute(values[lane], slice), result -> {
                    sum.add(result, slice);
                    context.buffers().release(result.buffer());
                });
            });
        }
    }

    private Value compute(@Nullable Value[] values, Context slice) {
        execute(program.perSlice(), values, true, slice);
        Value result = Objects.requireNonNull(values[program.root()]);
        values[program.root()] = null;
        return result;
    }

    private int sliceLanes(long slices) {
        int threads = context.workers().threads();
        int lanes = (int) Math.min(Math.min(threads, copies), slices);
        double alone = Program.seconds(program.perSlice(), MachineModel.REFERENCE, 1);
        double sideBySide = Math.ceil((double) slices / lanes) * (alone + Context.MIN_SHARED_SECONDS / 2);
        double oneByOne = slices * Program.seconds(program.perSlice(), MachineModel.REFERENCE, threads);
        return sideBySide * MIN_GAIN < oneByOne ? lanes : 1;
    }

    private void execute(List<Instruction> instructions, @Nullable Value[] values, boolean perSlice, Context outer) {
        for (Instruction instruction : instructions) {
            outer.workers().cancellation().check();
            Context pass = outer.forPass(instruction.work().referenceSeconds());
            Value[] operands = new Value[instruction.operands().length];
            Arrays.setAll(
                    operands, i -> Objects.requireNonNull(values[instruction.operands()[i]]));
            values[instruction.result()] = instruction
                    .pass()
                    .run(operands, pass.buffers().take(instruction.entries()), pass)
                    .keptInRange(pass);
            for (int i = 0; i < operands.length; i++) {
                int id = instruction.operands()[i];
                if (program.varies()[id] == perSlice) {
                    pass.buffers().release(operands[i].buffer());
                    values[id] = null;
                }
            }
        }
    }
}
