package dev.separatrix.contract;

import dev.separatrix.kernel.Buffer;
import dev.separatrix.kernel.Grid;
import dev.separatrix.kernel.Planes;
import dev.separatrix.network.Tensor;

/**
 * Brings an input into the working precision and the layout its consumer wants. On the way it takes diagonals, fixes
 * the sliced indices and sums the axes that no other tensor has.
 *
 * @param slicePositions which of the plan's sliced indices the input has, each as often as it has it
 */
record LoadPass(int leaf, Walk from, Walk summed, Walk to, int imaginary, int[] slicePositions, int[] sliceStrides)
        implements Pass {
    private static final int ROWS = 1 << 11;
    private static final int COLUMNS = 1 << 8;

    static LoadPass of(Node node, Layout input, int[] slicePositions, int[] sliceStrides) {
        Layout layout = node.layout();
        int[] kept = input.localWith(layout, node.axes);
        Walk summed = input.walk(AxisLists.without(input.order(), kept));
        return new LoadPass(
                node.id, input.walk(kept), summed, layout.walk(kept), layout.imaginary(), slicePositions, sliceStrides);
    }

    @Override
    public Value run(Value[] operands, Buffer result, Context context) {
        Tensor input = context.inputs().get(leaf);
        double largest = load(input, 1, result, context);
        if (Value.inRange(largest)) {
            return new Value(result, input.exponent(), largest);
        }
        if (!Double.isFinite(largest)) {
            // Either the sums overflowed, which this much headroom cures, or the input is not finite.
            largest = Math.min(Double.MAX_VALUE, load(input, 0x1p-64, result, context.withoutProgress()) * 0x1p64);
        }
        int shift = Value.shiftFor(largest);
        largest = load(input, Math.scalb(1.0, shift), result, context.withoutProgress());
        if (!Double.isFinite(largest)) {
            throw new IllegalArgumentException("input " + leaf + " has entries too large to sum, or not finite");
        }
        return new Value(result, input.exponent() - shift, largest);
    }

    private double load(Tensor input, double factor, Buffer result, Context context) {
        int base = sliceBase(context.sliceValues());
        var rows = new Blocks(from.count(), ROWS);
        var columns = new Blocks(summed.count(), COLUMNS);
        Walk.Ranges sources = from.ranges();
        Walk.Ranges terms = summed.ranges();
        Walk.Ranges targets = to.ranges();
        return context.largestOf(rows.count(), block -> {
            int count = rows.length(block);
            int[] sourceRows = sources.of(rows.start(block), count);
            var target = new Grid(result, 0, imaginary, targets.of(rows.start(block), count), AxisLists.NONE);
            double largest = 0;
            for (int part = 0; part < columns.count(); part++) {
                context.workers().cancellation().check();
                int width = columns.length(part);
                var source = new Planes(input.re(), input.im(), base, sourceRows, terms.of(columns.start(part), width));
                largest = context.kernels().entries().load(source, target, count, width, factor, part > 0);
            }
            return largest;
        });
    }

    private int sliceBase(int[] sliceValues) {
        int base = 0;
        for (int i = 0; i < slicePositions.length; i++) {
            base += sliceValues[slicePositions[i]] * sliceStrides[i];
        }
        return base;
    }
}
