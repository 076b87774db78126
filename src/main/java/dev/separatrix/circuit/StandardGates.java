package dev.separatrix.circuit;

import dev.separatrix.support.Place;
import dev.separatrix.support.Refusal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The gates known by name. A gate made through another name, such as {@code cnot}, carries its main name. */
public final class StandardGates {
    private static final List<GateType> TYPES = GateTable.all();
    private static final Map<String, String> BRAKET_NAMES = Map.ofEntries(
            Map.entry("sdg", "si"),
            Map.entry("tdg", "ti"),
            Map.entry("sx", "v"),
            Map.entry("sxdg", "vi"),
            Map.entry("csx", "cv"),
            Map.entry("p", "phaseshift"),
            Map.entry("cp", "cphaseshift"),
            Map.entry("ccx", "ccnot"),
            Map.entry("r", "prx"),
            Map.entry("rxx", "xx"),
            Map.entry("ryy", "yy"),
            Map.entry("rzz", "zz"));
    private static final Map<String, GateType> BY_NAME = index();

    private StandardGates() {}

    /** Refuses an unknown name, wrong counts, a repeated qubit and an angle that is not finite. */
    public static Gate gate(String name, double[] params, int... qubits) {
        return type(name).apply(Place.NOWHERE, params, qubits);
    }

    public static GateType type(String name) {
        GateType type = BY_NAME.get(name);
        if (type == null) {
            throw Refusal.invalid(
                    "unknown_gate",
                    Place.NOWHERE,
                    "There is no standard gate " + Wording.quote(name) + "."
                            + Wording.suggestion(name, BY_NAME.keySet()));
        }
        return type;
    }

    /** Each gate once. */
    public static List<GateType> types() {
        return TYPES;
    }

    /** Each gate under each of its names. */
    public static Map<String, GateType> byName() {
        return BY_NAME;
    }

    /** Whether the name is Braket's alone. Other tools give some of these names to other matrices. */
    public static boolean isBraketName(String name) {
        return BRAKET_NAMES.containsValue(name) || type(name).origin() == GateType.Origin.BRAKET;
    }

    private static Map<String, GateType> index() {
        Map<String, GateType> index = new LinkedHashMap<>();
        for (GateType type : TYPES) {
            index.put(type.name(), type);
            otherNames(type.name()).forEach(name -> index.put(name, type));
            index.put(BRAKET_NAMES.getOrDefault(type.name(), type.name()), type);
        }
        return Collections.unmodifiableMap(index);
    }

    private static List<String> otherNames(String name) {
        return switch (name) {
            case "id" -> List.of("i", "id1");
            case "sx" -> List.of("x_1_2");
            case "p" -> List.of("phase");
            case "u" -> List.of("U");
            case "cx" -> List.of("CX", "cnot");
            case "cp" -> List.of("cphase");
            case "swap" -> List.of("sw");
            case "iswap" -> List.of("is");
            case "fsim" -> List.of("fs");
            case "ccx" -> List.of("toffoli");
            case "cswap" -> List.of("fredkin");
            case "c3sqrtx" -> List.of("c3sx");
            case "rc3x" -> List.of("rcccx");
            default -> List.of();
        };
    }
}
