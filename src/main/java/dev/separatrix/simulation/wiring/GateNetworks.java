package dev.separatrix.simulation.wiring;

import dev.separatrix.circuit.Circuit;
import dev.separatrix.circuit.Gate;
import dev.separatrix.circuit.Matrix;
import dev.separatrix.network.simplify.BitTensor;
import dev.separatrix.network.simplify.Simplified;
import dev.separatrix.network.simplify.Simplifier;
import dev.separatrix.support.Cancellation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Builds a circuit's simplified networks: a tensor per fused gate in the light cone, diagonal gates on hyperedges. */
public final class GateNetworks {
    private final List<Gate> gates;
    private final LightCone cone;

    public GateNetworks(Circuit circuit) {
        gates = GateFusion.of(circuit);
        cone = LightCone.commuting(gates);
    }

    public GateNetwork of(Sandwich sandwich, Cancellation cancellation) {
        var wiring = new Wiring();
        BitSet kept = cone.of(sandwich);
        kept.stream().forEach(wiring::apply);
        sandwich.caps().forEach(cap -> wiring.wire(cap.qubit()));
        int[] output = sandwich.caps().stream()
                .filter(cap -> cap.operator() == null)
                .mapToInt(cap -> wiring.wire(cap.qubit()))
                .toArray();
        if (sandwich.doubled()) {
            wiring.mirror(sandwich);
        } else {
            sandwich.caps().forEach(wiring::close);
        }
        if (wiring.tensors.isEmpty()) {
            wiring.add(BitTensor.ONE, new GateNetwork.Event(new int[0], 0, false));
        }
        Simplified simplified = Simplifier.simplify(wiring.tensors, output, cancellation);
        return new GateNetwork(
                simplified.network(), Arrays.stream(simplified.origins()).mapToObj(wiring.events::get).toList());
    }

    /** The tensors so far, and the index on which each qubit's wire now ends. */
    private final class Wiring {
        final List<BitTensor> tensors = new ArrayList<>();
        final List<GateNetwork.Event> events = new ArrayList<>();
        private final Map<Integer, Integer> wires = new LinkedHashMap<>();
        private final List<Integer> depths = new ArrayList<>();

        int wire(int qubit) {
            return wires.computeIfAbsent(qubit, fresh -> {
                int index = newIndex(0);
                add(BitTensor.basis(index, 0), new GateNetwork.Event(new int[] {qubit}, 0, false));
                return index;
            });
        }

        void apply(int position) {
            Gate gate = gates.get(position);
            int arity = gate.arity();
            int[] labels = new int[2 * arity];
            int depth = 0;
            for (int i = 0; i < arity; i++) {
                labels[arity + i] = wire(gate.qubits()[i]);
                depth = Math.max(depth, depths.get(labels[arity + i]) + (arity > 1 ? 1 : 0));
            }
            for (int i = 0; i < arity; i++) {
                labels[i] = cone.isDiagonal(position, i) ? labels[arity + i] : newIndex(depth);
                depths.set(labels[i], depth);
                wires.put(gate.qubits()[i], labels[i]);
            }
            add(BitTensor.of(labels, gate.matrix().re(), gate.matrix().im()), new GateNetwork.Event(gate.qubits(), depth, false));
        }

        void close(Sandwich.Cap cap) {
            Matrix bra = cap.operator();
            if (bra != null) {
                int[] index = {wire(cap.qubit())};
                add(new BitTensor(index, Arrays.copyOf(bra.re(), 2), Arrays.copyOf(bra.im(), 2)), atEnd(cap.qubit()));
            }
        }

        /** Adds the operators and the conjugate layer, which shares the last index of every other wire. */
        void mirror(Sandwich sandwich) {
            int layerSize = tensors.size();
            int[] mirrored = new int[depths.size()];
            Arrays.setAll(mirrored, index -> mirrored.length + index);
            wires.values().forEach(index -> mirrored[index] = index);
            for (Sandwich.Cap cap : sandwich.caps()) {
                Matrix operator = cap.operator();
                if (operator != null) {
                    int index = wire(cap.qubit());
                    mirrored[index] = mirrored.length + index;
                    add(new BitTensor(new int[] {mirrored[index], index}, operator.re(), operator.im()), atEnd(cap.qubit()));
                }
            }
            for (int position = 0; position < layerSize; position++) {
                BitTensor ket = tensors.get(position);
                GateNetwork.Event event = events.get(position);
                add(
                        new BitTensor(
                                Arrays.stream(ket.indices()).map(index -> mirrored[index]).toArray(),
                                ket.re(),
                                Arrays.stream(ket.im()).map(part -> -part).toArray()),
                        new GateNetwork.Event(event.qubits(), event.depth(), true));
            }
        }

        private GateNetwork.Event atEnd(int qubit) {
            return new GateNetwork.Event(new int[] {qubit}, depths.get(wire(qubit)), false);
        }

        private int newIndex(int depth) {
            depths.add(depth);
            return depths.size() - 1;
        }

        private void add(BitTensor tensor, GateNetwork.Event event) {
            tensors.add(tensor);
            events.add(event);
        }
    }
}
