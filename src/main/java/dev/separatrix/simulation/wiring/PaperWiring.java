package dev.separatrix.simulation.wiring;

import dev.separatrix.circuit.Gate;
import dev.separatrix.circuit.Matrix;
import dev.separatrix.network.OperatorSchmidt;
import dev.separatrix.network.Structure;
import dev.separatrix.network.Tensor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Strings the halves of two-qubit gates along their qubits' wires, and closes the wires. */
final class PaperWiring {
    private static final int NONE = HalfGate.NONE;
    private static final Matrix IDENTITY = Matrix.identity(2);

    /** A qubit's last half-gate, and the product of the one-qubit gates since. */
    private static final class Wire {
        int last = NONE;
        Matrix pending = IDENTITY;
    }

    private final Map<Integer, Wire> wires = new LinkedHashMap<>();
    private final List<HalfGate> halves = new ArrayList<>();
    private final IntStream.Builder sizes = IntStream.builder();
    private int indexCount;

    void absorb(Gate gate) {
        Wire wire = wire(gate.qubits()[0]);
        wire.pending = gate.matrix().times(wire.pending);
    }

    void split(Gate gate, OperatorSchmidt split, int firstBall) {
        int bond = newIndex(split.rank());
        for (int side = 0; side < 2; side++) {
            Wire wire = wire(gate.qubits()[side]);
            int in = NONE;
            if (wire.last != NONE) {
                in = newIndex(2);
                halves.set(wire.last, halves.get(wire.last).endingIn(in, IDENTITY));
            }
            List<Tensor> factors = side == 0 ? split.first() : split.second();
            wire.last = halves.size();
            halves.add(new HalfGate(firstBall + side, NONE, in, bond, IDENTITY, factors, wire.pending, false));
            wire.pending = IDENTITY;
        }
    }

    PaperNetwork close(Sandwich sandwich, int ballCount) {
        Map<Integer, Sandwich.Cap> caps = new LinkedHashMap<>();
        sandwich.caps().forEach(cap -> caps.put(cap.qubit(), cap));
        caps.keySet().forEach(this::wire);
        int layerSize = halves.size();
        if (sandwich.doubled()) {
            mirror(ballCount / 2);
        }
        Map<Integer, Integer> ends = new LinkedHashMap<>();
        List<PaperNetwork.IdleQubit> idle = new ArrayList<>();
        wires.forEach((qubit, wire) -> {
            Sandwich.Cap cap = caps.get(qubit);
            Matrix operator = cap == null ? IDENTITY : cap.operator();
            int end = operator == null || (sandwich.doubled() && wire.last != NONE) ? newIndex(2) : NONE;
            ends.put(qubit, end);
            if (wire.last == NONE) {
                idle.add(new PaperNetwork.IdleQubit(end, idleValue(wire.pending, operator, sandwich.doubled())));
            } else {
                halves.set(wire.last, halves.get(wire.last).endingIn(end, operator == null ? wire.pending : operator.times(wire.pending)));
                if (sandwich.doubled()) {
                    halves.set(layerSize + wire.last, halves.get(layerSize + wire.last).endingIn(end, wire.pending));
                }
            }
        });
        int[] output = sandwich.caps().stream()
                .filter(cap -> cap.operator() == null)
                .mapToInt(cap -> ends.getOrDefault(cap.qubit(), NONE))
                .toArray();
        return new PaperNetwork(halves, idle, output, sizes.build().toArray(), ballCount);
    }

    private void mirror(int ballOffset) {
        int[] mirrored = new int[indexCount];
        Arrays.fill(mirrored, NONE);
        for (HalfGate ket : List.copyOf(halves)) {
            if (ket.out() != NONE) {
                mirrored[ket.out()] = newIndex(2);
            }
            if (mirrored[ket.bond()] == NONE) {
                mirrored[ket.bond()] = newIndex(ket.factors().size());
            }
            halves.add(ket.adjoint(ballOffset, mirrored));
        }
    }

    /** What a qubit without two-qubit gates contributes: two entries if it is open, else one. */
    private static Tensor idleValue(Matrix gates, @Nullable Matrix operator, boolean doubled) {
        if (operator == null) {
            double[] re = {gates.re(0, 0), gates.re(1, 0)};
            double[] im = {gates.im(0, 0), gates.im(1, 0)};
            return doubled
                    ? new Tensor(new double[] {re[0] * re[0] + im[0] * im[0], re[1] * re[1] + im[1] * im[1]}, new double[2])
                    : new Tensor(re, im);
        }
        Matrix closed = doubled ? gates.adjoint().times(operator.times(gates)) : operator.times(gates);
        return Tensor.scalar(closed.re(0, 0), closed.im(0, 0));
    }

    private Wire wire(int qubit) {
        return wires.computeIfAbsent(qubit, fresh -> new Wire());
    }

    private int newIndex(int size) {
        sizes.add(size);
        return indexCount++;
    }
}
