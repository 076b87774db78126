package dev.separatrix.simulation.request;

import static dev.separatrix.simulation.request.Refusals.invalid;

import dev.separatrix.circuit.Circuit;
import dev.separatrix.circuit.Wording;
import dev.separatrix.simulation.Query;
import dev.separatrix.simulation.request.QuerySpec.TermSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Checks a query against its circuit. */
final class QueryReader {
    private static final List<String> TYPES = List.of("projector", "amplitudes", "expectation", "probabilities");
    private static final Pattern PAULI = Pattern.compile("\\G[\\s*]*+([IXYZ])(\\d++)");

    private final Circuit circuit;
    private final Numbering qubits;
    private final RequestLimits limits;
    private final boolean willRun;

    QueryReader(Circuit circuit, RequestLimits limits, boolean willRun) {
        this.circuit = circuit;
        this.qubits = Numbering.qubits(circuit.qubits());
        this.limits = limits;
        this.willRun = willRun;
    }

    Query read(QuerySpec spec) {
        String type = spec.type();
        if (type.equals("samples") || type.equals("densityMatrix")) {
            throw Refusals.unsupported("/query/type", "A query of type '" + type + "' is");
        }
        if (!TYPES.contains(type)) {
            throw invalid("unknown_value", "/query/type", Refusals.unknown("query type", type, TYPES));
        }
        requireOwnFields(spec);
        return switch (type) {
            case "projector" -> projector(needed(spec.projectors(), "projectors", type));
            case "amplitudes" -> amplitudes(needed(spec.bitstrings(), "bitstrings", type));
            case "expectation" -> expectation(needed(spec.observable(), "observable", type));
            default -> probabilities(spec);
        };
    }

    private static void requireOwnFields(QuerySpec spec) {
        onlyIn("projector", spec, "projectors", spec.projectors());
        onlyIn("amplitudes", spec, "bitstrings", spec.bitstrings());
        onlyIn("expectation", spec, "observable", spec.observable());
        onlyIn("probabilities", spec, "qubits", spec.qubits());
        onlyIn("probabilities", spec, "clbits", spec.clbits());
        onlyIn("samples", spec, "shots", spec.shots());
    }

    private static void onlyIn(String type, QuerySpec spec, String field, @Nullable Object value) {
        if (!spec.type().equals(type)) {
            Refusals.absent(value, "/query/" + field, "it goes with type '" + type + "', not '" + spec.type() + "'");
        }
    }

    private static <T> T needed(@Nullable T value, String field, String type) {
        return Refusals.required(value, "/query/" + field, "a query of type '" + type + "' needs it");
    }

    private Query projector(Map<String, ProjectorSpec> projectors) {
        var seen = new HashSet<Integer>();
        var factors = new ArrayList<Query.Factor>();
        projectors.forEach((key, projector) -> factors.add(new Query.Factor(
                qubits.parse(key, seen, Refusals.child("/query/projectors", key)), projector.matrix())));
        return new Query.Projector(factors);
    }

    private Query amplitudes(List<String> bitstrings) {
        requireSome(bitstrings, "/query/bitstrings", "bitstring");
        double entries = 0;
        for (int place = 0; place < bitstrings.size(); place++) {
            entries += Math.scalb(1.0, openQubits(bitstrings.get(place), "/query/bitstrings/" + place));
        }
        requireResultFits(entries, circuit.qubits(), "/query/bitstrings");
        return new Query.Amplitudes(bitstrings);
    }

    private int openQubits(String bitstring, String pointer) {
        int open = 0;
        for (int place = 0; place < bitstring.length(); place++) {
            char bit = bitstring.charAt(place);
            if (bit != '0' && bit != '1' && bit != '*') {
                throw invalid(
                        "invalid_bitstring",
                        pointer,
                        "Character " + (place + 1) + " of " + Wording.quote(bitstring) + " is none of 0, 1 and *.");
            }
            open += bit == '*' ? 1 : 0;
        }
        if (bitstring.length() != circuit.qubits()) {
            throw invalid(
                    "invalid_bitstring",
                    pointer,
                    Wording.quote(bitstring) + " has " + Wording.count(bitstring.length(), "character")
                            + "; a bitstring has one per qubit, and the circuit has " + circuit.qubits() + ".");
        }
        return open;
    }

    private Query expectation(List<TermSpec> terms) {
        requireSome(terms, "/query/observable", "term");
        requireResultFits(terms.size(), 0, "/query/observable");
        List<Query.PauliTerm> read = IntStream.range(0, terms.size())
                .mapToObj(place -> term(terms.get(place), "/query/observable/" + place + "/pauli"))
                .toList();
        if (!Double.isFinite(
                read.stream().mapToDouble(term -> Math.abs(term.coefficient())).sum())) {
            throw invalid("not_finite", "/query/observable", "The sum of the coefficients overflows a double.");
        }
        return new Query.Expectation(read);
    }

    private Query.PauliTerm term(TermSpec spec, String pointer) {
        var letters = new StringBuilder();
        var targets = IntStream.builder();
        var seen = new HashSet<Integer>();
        int end = 0;
        for (Matcher factor = PAULI.matcher(spec.pauli()); factor.find(); end = factor.end()) {
            int qubit = qubits.parse(factor.group(2), seen, pointer);
            if (!factor.group(1).equals("I")) {
                letters.append(factor.group(1));
                targets.add(qubit);
            }
        }
        String rest = spec.pauli().substring(end).strip();
        if (!rest.isEmpty()) {
            throw invalid(
                    "invalid_pauli",
                    pointer,
                    "Cannot read " + Wording.quote(rest)
                            + "; each factor is I, X, Y or Z with its qubit, as in 'Z0 X3'.");
        }
        return new Query.PauliTerm(
                Objects.requireNonNullElse(spec.coefficient(), 1.0),
                letters.toString(),
                targets.build().toArray());
    }

    private Query probabilities(QuerySpec spec) {
        String rule = "a query of type 'probabilities' has either 'qubits' or 'clbits'";
        int[] clbits = spec.clbits();
        String pointer = clbits == null ? "/query/qubits" : "/query/clbits";
        int[] read;
        if (clbits == null) {
            read = Refusals.required(spec.qubits(), pointer, rule);
            qubits.requireDistinct(read, pointer);
        } else {
            Refusals.absent(spec.qubits(), "/query/qubits", rule);
            Numbering.clbits(circuit.clbits()).requireDistinct(clbits, pointer);
            read = measuredInto(clbits);
        }
        long free = Arrays.stream(read).filter(qubit -> qubit >= 0).distinct().count();
        requireResultFits(Math.scalb(1.0, (int) free), read.length, pointer);
        return new Query.Probabilities(read);
    }

    private int[] measuredInto(int[] clbits) {
        var qubitOf = new HashMap<Integer, Integer>();
        circuit.measurements().forEach(measurement -> qubitOf.put(measurement.clbit(), measurement.qubit()));
        return Arrays.stream(clbits)
                .map(clbit -> qubitOf.getOrDefault(clbit, Query.Probabilities.ALWAYS_ZERO))
                .toArray();
    }

    private void requireResultFits(double entries, int bitstringLength, String pointer) {
        if (willRun) {
            limits.requireResultFits(entries, bitstringLength, pointer);
        }
    }

    private static void requireSome(List<?> items, String pointer, String noun) {
        if (items.isEmpty()) {
            throw invalid("wrong_length", pointer, "The list is empty; it needs at least one " + noun + ".");
        }
    }
}
