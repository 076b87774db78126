package dev.separatrix.simulation.readout;

import dev.separatrix.circuit.Matrix;
import dev.separatrix.network.Tensor;
import dev.separatrix.simulation.Query;
import dev.separatrix.simulation.report.Result;
import dev.separatrix.simulation.wiring.Sandwich;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Amplitudes. Bitstrings with the same open qubits share a network: the qubits on which they agree are closed before it
 * is simplified, and the others are set for each contraction, or left open too if most of their values are asked for.
 */
final class AmplitudeReadout implements Readout {
    private static final List<Matrix> BRAS = List.of(Matrix.of(1, 0, 0, 0, 0, 0, 0, 0), Matrix.of(0, 0, 1, 0, 0, 0, 0, 0));

    /** Bitstrings, by position in the query, and the qubits on which they differ or are open. */
    private record Group(List<Integer> members, int[] varying, int[] open) {
        boolean opensVarying() {
            return varying.length < Integer.SIZE - 1 && 1 << varying.length <= members.size();
        }
    }

    private final List<String> bitstrings;
    private final List<Group> groups = new ArrayList<>();

    AmplitudeReadout(Query.Amplitudes query) {
        bitstrings = query.bitstrings();
        Map<String, List<Integer>> byPattern = new LinkedHashMap<>();
        for (int i = 0; i < bitstrings.size(); i++) {
            byPattern.computeIfAbsent(bitstrings.get(i).replace('1', '0'), pattern -> new ArrayList<>()).add(i);
        }
        byPattern.values().forEach(members -> groups.add(group(members)));
    }

    private Group group(List<Integer> members) {
        String first = bitstrings.get(members.get(0));
        return new Group(
                members,
                IntStream.range(0, first.length())
                        .filter(qubit -> members.stream().anyMatch(i -> bitstrings.get(i).charAt(qubit) != first.charAt(qubit)))
                        .toArray(),
                IntStream.range(0, first.length()).filter(qubit -> first.charAt(qubit) == '*').toArray());
    }

    @Override
    public List<Batch> batches() {
        return groups.stream().map(this::batch).toList();
    }

    private Batch batch(Group group) {
        String first = bitstrings.get(group.members.get(0));
        List<Sandwich.Cap> caps = new ArrayList<>();
        IntStream.concat(Arrays.stream(group.varying), Arrays.stream(group.open)).forEach(qubit -> caps.add(Sandwich.Cap.open(qubit)));
        for (int qubit = 0; qubit < first.length(); qubit++) {
            if (first.charAt(qubit) != '*' && Arrays.binarySearch(group.varying, qubit) < 0) {
                caps.add(new Sandwich.Cap(qubit, BRAS.get(first.charAt(qubit) - '0')));
            }
        }
        var sandwich = new Sandwich(false, caps);
        return group.opensVarying()
                ? Batch.once(sandwich)
                : new Batch(sandwich, group.members.stream().map(i -> setting(group, i)).toList());
    }

    private String setting(Group group, int member) {
        var setting = new StringBuilder();
        Arrays.stream(group.varying).forEach(qubit -> setting.append(bitstrings.get(member).charAt(qubit)));
        return setting.toString();
    }

    @Override
    public Result result(List<List<Tensor>> values) {
        List<List<Result.Amplitude>> byBitstring = new ArrayList<>(Collections.nCopies(bitstrings.size(), List.of()));
        for (int g = 0; g < groups.size(); g++) {
            Group group = groups.get(g);
            for (int run = 0; run < group.members.size(); run++) {
                int member = group.members.get(run);
                Tensor tensor = values.get(g).get(group.opensVarying() ? 0 : run);
                int block = group.opensVarying() ? Integer.parseInt("0" + setting(group, member), 2) : 0;
                byBitstring.set(member, expand(bitstrings.get(member), group.open, tensor, block << group.open.length));
            }
        }
        return Result.ofAmplitudes(byBitstring.stream().flatMap(List::stream).toList());
    }

    private static List<Result.Amplitude> expand(String pattern, int[] open, Tensor tensor, int offset) {
        char[] bits = pattern.toCharArray();
        List<Result.Amplitude> amplitudes = new ArrayList<>();
        for (int count = 0; count < 1 << open.length; count++) {
            for (int i = 0; i < open.length; i++) {
                bits[open[i]] = (char) ('0' + (count >> (open.length - 1 - i) & 1));
            }
            amplitudes.add(amplitude(new String(bits), tensor, offset + count));
        }
        return amplitudes;
    }

    /** Adding 0.0 turns a negative zero, which would flip the phase's sign, into a plain one. */
    private static Result.Amplitude amplitude(String bitstring, Tensor tensor, int entry) {
        double log10 = 2 * tensor.log10Modulus(entry);
        return new Result.Amplitude(
                bitstring,
                tensor.real(entry) + 0.0,
                tensor.imaginary(entry) + 0.0,
                tensor.squaredModulus(entry),
                Double.isFinite(log10) ? log10 : null,
                Math.atan2(tensor.im()[entry] + 0.0, tensor.re()[entry] + 0.0));
    }
}
