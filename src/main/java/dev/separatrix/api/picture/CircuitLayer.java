package dev.separatrix.api.picture;

import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;

/** The qubits and gates that lie under every panel. Marks that would coincide are drawn once. */
final class CircuitLayer {
    private static final int QUBIT_CELL = 5;
    private static final int GATE_CELL = 4;
    private static final int MOST_GATES = 8000;

    private CircuitLayer() {}

    static String of(double[][] qubits, int[][] gates, Viewport view, double dotSize) {
        Set<Long> drawn = new HashSet<>();
        var lines = new StringBuilder();
        for (int i = 0; i < gates.length && drawn.size() < MOST_GATES; i++) {
            double[] from = qubits[gates[i][0]];
            double[] to = qubits[gates[i][1]];
            long first = view.cell(from, GATE_CELL);
            long second = view.cell(to, GATE_CELL);
            if (first != second && drawn.add((Math.min(first, second) << Integer.SIZE) | Math.max(first, second))) {
                lines.append('M').append(view.place(from)).append('L').append(view.place(to));
            }
        }
        var taken = new BitSet();
        var dots = new StringBuilder();
        for (double[] qubit : qubits) {
            if (!taken.get(view.cell(qubit, QUBIT_CELL))) {
                taken.set(view.cell(qubit, QUBIT_CELL));
                dots.append('M').append(view.place(qubit)).append("h.1");
            }
        }
        return Svg.stroke(lines, Svg.INK, dotSize / 4, 0.6) + Svg.stroke(dots, Svg.INK, 1.25 * dotSize, 0.9);
    }
}
