package dev.separatrix.circuit.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Lays the placed parts of a graph side by side on shelves, tallest first, to fill roughly a square. */
final class Packing {
    /** A part lying on its long side, with its corner at the origin. */
    private record Box(int[] qubits, Cells cells, int width, int height) {}

    private final List<Box> boxes = new ArrayList<>();

    void add(int[] qubits, Cells cells) {
        int width = shiftToZero(cells.x());
        int height = shiftToZero(cells.y());
        boxes.add(
                width >= height
                        ? new Box(qubits, cells, width, height)
                        : new Box(qubits, new Cells(cells.y(), cells.x()), height, width));
    }

    Cells arrange(int qubits) {
        boxes.sort(Comparator.comparingInt(Box::height)
                .thenComparingInt(Box::width)
                .reversed());
        double area = boxes.stream()
                .mapToDouble(box -> (double) box.width * box.height)
                .sum();
        int shelfWidth = Math.max(
                (int) Math.ceil(Math.sqrt(area)),
                boxes.stream().mapToInt(Box::width).max().orElse(0));
        var all = new Cells(qubits);
        int left = 0;
        int bottom = 0;
        int top = 0;
        for (Box box : boxes) {
            if (left + box.width > shelfWidth) {
                left = 0;
                bottom = top;
            }
            for (int vertex = 0; vertex < box.qubits.length; vertex++) {
                all.x()[box.qubits[vertex]] = left + box.cells.x()[vertex];
                all.y()[box.qubits[vertex]] = bottom + box.cells.y()[vertex];
            }
            left += box.width;
            top = Math.max(top, bottom + box.height);
        }
        return all;
    }

    /** Returns the number of lattice points spanned. */
    private static int shiftToZero(int[] axis) {
        var range = Arrays.stream(axis).summaryStatistics();
        Arrays.setAll(axis, vertex -> axis[vertex] - range.getMin());
        return range.getMax() - range.getMin() + 1;
    }
}
