package dev.separatrix.circuit.qsim;

import dev.separatrix.circuit.CircuitBuilder;
import dev.separatrix.circuit.CircuitLimits;
import dev.separatrix.support.Place;

/** Counts the lines that hold a gate, so that too many are refused before any is built. */
final class GateLines {
    /** As in "h 0" and its line end. */
    private static final int SHORTEST_LINE = 4;

    private GateLines() {}

    static void requireWithin(String source, CircuitLimits limits) {
        if (source.length() / SHORTEST_LINE < limits.gates()) {
            return;
        }
        int gates = 0;
        int start = 0;
        for (int line = 1; start < source.length(); line++) {
            int lineEnd = source.indexOf('\n', start);
            int end = lineEnd < 0 ? source.length() : lineEnd;
            int name = afterTime(source, start, end);
            if (name < end && isGate(source.charAt(name)) && ++gates > limits.gates()) {
                new CircuitBuilder(limits).reserve(gates, Place.at(line, name - start + 1));
            }
            start = end + 1;
        }
    }

    private static int afterTime(String source, int start, int end) {
        int index = start;
        while (index < end && (source.charAt(index) == ' ' || Character.isDigit(source.charAt(index)))) {
            index++;
        }
        return index;
    }

    /** Only a measurement starts with m. */
    private static boolean isGate(char initial) {
        return Character.isLetter(initial) && Character.toLowerCase(initial) != 'm';
    }
}
