package dev.separatrix.circuit.qasm;

import dev.separatrix.circuit.CircuitBuilder;
import dev.separatrix.circuit.Decomposition;
import dev.separatrix.circuit.GateType;
import dev.separatrix.circuit.StandardGates;
import dev.separatrix.circuit.Wording;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.antlr.v4.runtime.Token;

/** The gates that a program can name: its own first, then the built-in ones. */
final class GateScope {
    private static final Set<String> LANGUAGE = Set.of("U", "CX");
    private static final Set<String> LIBRARIES = Set.of("qelib1.inc", "stdgates.inc");
    private static final Set<String> STDGATES_ONLY = Set.of("phase", "cphase");

    /** Other tools give names such as rxy to other matrices, so qsim's own gates are not assumed. */
    private static final Map<String, GateType> BUILT_IN = StandardGates.byName().entrySet().stream()
            .filter(entry -> entry.getValue().origin() != GateType.Origin.QSIM)
            .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));

    private final CircuitBuilder circuit;
    private final Map<String, Routine> own = new HashMap<>();
    private final Map<String, Integer> definedOnLine = new HashMap<>();
    private final Map<String, Routine> builtInsUsed = new HashMap<>();
    private final boolean version3;
    private boolean included;

    GateScope(CircuitBuilder circuit, boolean version3) {
        this.circuit = circuit;
        this.version3 = version3;
    }

    void include(Token file) {
        String path = file.getText().substring(1, file.getText().length() - 1);
        String name = path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
        if (!LIBRARIES.contains(name)) {
            throw Tokens.invalid(
                    "unsupported_include",
                    file,
                    "Cannot include " + Wording.quote(path)
                            + ": no file is ever read, and only qelib1.inc and stdgates.inc"
                            + " are built in. Paste the file's definitions into the program.");
        }
        if (!name.equals(path)) {
            circuit.warn("The built-in " + name + " is used in place of " + Wording.quote(path) + "; no file is read.");
        }
        included = true;
    }

    boolean isOwn(String name) {
        return own.containsKey(name);
    }

    void define(Token name, Routine routine) {
        Integer earlier = definedOnLine.putIfAbsent(name.getText(), name.getLine());
        if (earlier != null) {
            throw Tokens.invalid(
                    "duplicate_name",
                    name,
                    "Gate " + Tokens.quote(name) + " is already defined on line " + earlier
                            + "; a gate may be defined once.");
        }
        if (builtInsUsed.containsKey(name.getText()) && routine instanceof Routine.Defined) {
            circuit.warn("Gate " + Tokens.quote(name) + " is used before its definition on line " + name.getLine()
                    + "; the earlier uses mean the built-in gate.");
        }
        own.put(name.getText(), routine);
    }

    void declareOpaque(Token name, Routine.Shape shape) {
        GateType type = BUILT_IN.get(name.getText());
        if (type != null && standard(type, false).shape().equals(shape)) {
            circuit.warn("The opaque gate " + Tokens.quote(name) + " is taken to be the built-in gate of that name.");
            define(name, standard(type, false));
        } else {
            define(name, new Routine.Opaque(name.getText(), shape, name.getLine()));
        }
    }

    Routine resolve(Token name) {
        Routine routine = own.get(name.getText());
        return routine != null ? routine : builtInsUsed.computeIfAbsent(name.getText(), unused -> builtIn(name));
    }

    private Routine builtIn(Token token) {
        String name = token.getText();
        if (name.equals("gphase")) {
            if (!version3) {
                circuit.warn("OpenQASM 2 has no 'gphase'; PennyLane's is assumed, which multiplies by exp(-i angle).");
            }
            return new Routine.GlobalPhase(version3 ? 1 : -1);
        }
        GateType type = BUILT_IN.get(name);
        if (type == null || (!version3 && StandardGates.isBraketName(name))) {
            Set<String> known = new HashSet<>(BUILT_IN.keySet());
            known.removeIf(other -> !version3 && StandardGates.isBraketName(other));
            known.addAll(own.keySet());
            known.addAll(Set.of("qreg", "creg", "gate", "measure", "barrier"));
            throw Tokens.invalid(
                    "unknown_gate",
                    token,
                    "Gate " + Tokens.quote(token) + " is neither built in nor defined before this point."
                            + Wording.suggestion(name, known));
        }
        if (!LANGUAGE.contains(name)) {
            warnOfAssumption(name, type);
        }
        return standard(type, name.equals("U"));
    }

    private void warnOfAssumption(String name, GateType type) {
        boolean inLibrary = STDGATES_ONLY.contains(name)
                || (type.origin() == GateType.Origin.QELIB1 && type.name().equals(name));
        String library = version3 ? "stdgates.inc" : "qelib1.inc";
        if (!inLibrary) {
            circuit.warn("Gate '" + name + "' is not defined in the program or in " + library + "; the built-in "
                    + type.name() + " is assumed: " + type.meaning() + ".");
        } else if (!included) {
            circuit.warn(
                    "The program uses standard gates without including them; include \"" + library + "\" is assumed.");
        }
    }

    private static Routine standard(GateType type, boolean bareU) {
        return new Routine.Standard(
                type,
                bareU,
                new Routine.Shape(type.parameters().size(), type.qubits()),
                new Routine.Cost((double) Decomposition.size(type), 0, 0));
    }
}
