package dev.separatrix.circuit.qasm;

import dev.separatrix.circuit.CircuitBuilder;
import dev.separatrix.circuit.Wording;
import dev.separatrix.support.Place;
import dev.separatrix.support.Refusal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.antlr.v4.runtime.Token;

/** A program's registers, which turn operands into numbers of qubits and bits. */
final class Registers {
    /** Consecutive qubits or bits: a {@code whole} register, over which a gate is repeated, or one element. */
    record Span(int first, int size, boolean whole) {
        int at(int turn) {
            return whole ? first + turn : first;
        }
    }

    private record Register(boolean quantum, Span span, int line) {}

    private final Map<String, Register> registers = new HashMap<>();
    private final CircuitBuilder circuit;

    Registers(CircuitBuilder circuit) {
        this.circuit = circuit;
    }

    void declare(QasmParser.RegisterContext declaration) {
        Token name = declaration.Identifier().getSymbol();
        Register earlier = registers.get(name.getText());
        if (earlier != null) {
            throw Tokens.invalid(
                    "duplicate_name",
                    name,
                    "Register " + Tokens.quote(name) + " is already declared on line " + earlier.line()
                            + "; a name may be declared once.");
        }
        boolean quantum = declaration.kind.getType() == QasmLexer.QREG;
        long size = Tokens.integer(declaration.Integer().getSymbol());
        Place place = Tokens.place(declaration.Integer().getSymbol());
        int first = quantum ? circuit.declareQubits(size, place) : circuit.declareClbits(size, place);
        registers.put(name.getText(), new Register(quantum, new Span(first, (int) size, true), name.getLine()));
    }

    Span qubits(QasmParser.OperandContext operand) {
        return resolve(operand, true);
    }

    Span clbits(QasmParser.OperandContext operand) {
        return resolve(operand, false);
    }

    /** The operands of a gate: no qubit twice, and all whole registers of one size. */
    List<Span> gateOperands(Token gate, List<QasmParser.OperandContext> operands) {
        List<Span> spans = operands.stream().map(this::qubits).toList();
        if (spans.size() > 1) {
            requireDisjoint(gate, operands, spans);
            int turns = turns(spans);
            for (int index = 0; index < spans.size(); index++) {
                if (spans.get(index).whole() && spans.get(index).size() != turns) {
                    Token name = operands.get(index).getStart();
                    throw Tokens.invalid(
                            "register_size_mismatch",
                            name,
                            "Register " + Tokens.quote(name) + " has "
                                    + Wording.count(spans.get(index).size(), "qubit") + " and an earlier operand has "
                                    + turns + "; the registers of one gate must have the same size.");
                }
            }
        }
        return spans;
    }

    /** How often a gate with these operands is applied. */
    static int turns(List<Span> spans) {
        for (Span span : spans) {
            if (span.whole()) {
                return span.size();
            }
        }
        return 1;
    }

    static Refusal repeated(Token gate, QasmParser.OperandContext operand) {
        return Tokens.invalid(
                "repeated_qubit",
                operand.getStart(),
                Wording.quote(operand.getText()) + " repeats a qubit that gate " + Tokens.quote(gate)
                        + " is already given; its qubits must differ.");
    }

    private static void requireDisjoint(Token gate, List<QasmParser.OperandContext> operands, List<Span> spans) {
        TreeMap<Integer, Integer> ends = new TreeMap<>();
        for (int index = 0; index < spans.size(); index++) {
            Span span = spans.get(index);
            Map.Entry<Integer, Integer> before = ends.lowerEntry(span.first() + span.size());
            if (before != null && before.getValue() > span.first()) {
                throw repeated(gate, operands.get(index));
            }
            ends.put(span.first(), span.first() + span.size());
        }
    }

    private Span resolve(QasmParser.OperandContext operand, boolean quantum) {
        Token name = operand.getStart();
        Span span = find(name, quantum).span();
        if (operand.Integer() == null) {
            return span;
        }
        long index = Tokens.integer(operand.Integer().getSymbol());
        if (index >= span.size()) {
            throw Tokens.invalid(
                    "index_out_of_range",
                    name,
                    Wording.quote(operand.getText()) + " is out of range: the register has "
                            + Wording.count(span.size(), quantum ? "qubit" : "bit") + ", numbered from 0.");
        }
        return new Span(span.first() + (int) index, 1, false);
    }

    private Register find(Token name, boolean quantum) {
        Register register = registers.get(name.getText());
        String keyword = quantum ? "qreg" : "creg";
        if (register == null) {
            throw Tokens.invalid(
                    "unknown_register",
                    name,
                    "Register " + Tokens.quote(name) + " is not declared; declare it with '" + keyword
                            + "' before it is used." + Wording.suggestion(name.getText(), registers.keySet()));
        }
        if (register.quantum() != quantum) {
            throw Tokens.invalid(
                    "wrong_register_kind",
                    name,
                    "Register " + Tokens.quote(name) + " holds " + (quantum ? "classical bits" : "qubits") + ", but a "
                            + keyword + " is needed here.");
        }
        return register;
    }
}
