package dev.separatrix.circuit.qasm;

import dev.separatrix.circuit.Condition;
import dev.separatrix.circuit.Wording;
import dev.separatrix.circuit.qasm.QasmParser.SourceContext;
import dev.separatrix.circuit.qasm.Scope.Variable;
import dev.separatrix.circuit.qasm.Value.Real;
import dev.separatrix.circuit.qasm.Value.Word;
import dev.separatrix.support.Place;
import dev.separatrix.support.Refusal;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.antlr.v4.runtime.Token;

/** Reads classical declarations and assignments, and binds a program's inputs. */
final class Variables {
    private static final int COARSE_WIDTH = 32;

    private final Program program;
    private final Operations operations;
    private final Map<String, Double> parameters;
    private final Set<String> inputs = new TreeSet<>();

    Variables(Program program, Operations operations, Map<String, Double> parameters) {
        this.program = program;
        this.operations = operations;
        this.parameters = parameters;
    }

    void declare(QasmParser.DeclarationContext declaration, Condition condition) {
        if (declaration.type() == null) {
            program.ignoreTiming();
            return;
        }
        Token name = declaration.Identifier().getSymbol();
        SourceContext source = declaration.source();
        int qualifier = declaration.qualifier == null ? QasmLexer.OUTPUT : declaration.qualifier.getType();
        if (declaration.type().kind.getType() == QasmLexer.BIT && qualifier == QasmLexer.OUTPUT) {
            program.registers().declare(name, declaration.type().size(), false);
            if (source != null) {
                assignBits(name, List.of(), "=", source, condition);
            }
            return;
        }
        Type type = program.evaluator().type(declaration.type());
        if (type.isReal() && type.width() > 0 && type.width() < COARSE_WIDTH) {
            program.circuit().warn(Tokens.quote(name) + " is held in double precision, whatever its declared width.");
        }
        Value value = null;
        if (qualifier == QasmLexer.INPUT) {
            program.scope().requireGlobal(declaration.qualifier);
            value = store(type, input(name, type, source != null), name);
        } else if (source != null) {
            value = store(type, valueOf(source), name);
        }
        program.scope().declare(name, new Variable(type, qualifier == QasmLexer.CONST, condition, value));
    }

    void assign(QasmParser.CallContext statement, Condition condition) {
        Token name = statement.name;
        QasmParser.AssignmentContext assignment = statement.assignment();
        if (!statement.modifier().isEmpty()) {
            throw Numbers.wrongType(statement.getStart(), "A modifier applies to a gate, not to an assignment");
        }
        String operator = assignment.operator.getText();
        if (!(program.scope().find(name.getText()) instanceof Variable variable)) {
            assignBits(name, assignment.index(), operator, assignment.source(), condition);
            return;
        }
        if (variable.constant() || !assignment.index().isEmpty()) {
            throw Numbers.wrongType(
                    name,
                    Tokens.quote(name) + (variable.constant() ? " is a constant" : " can be assigned only as a whole"));
        }
        Value value = store(variable.type(), combined(name, List.of(), operator, assignment.source()), name);
        Value before = variable.value();
        if (before != null && !condition.equals(variable.declaredUnder())) {
            if (variable.type().isReal()) {
                throw Tokens.invalid(
                        "unsupported_operation",
                        name,
                        "A real number such as " + Tokens.quote(name) + " cannot depend on a measurement; put the gates"
                                + " that use it under the condition instead.");
            }
            value = program.words().select(condition, value, before, name);
        }
        program.scope().replace(name.getText(), new Variable(variable.type(), false, variable.declaredUnder(), value));
    }

    /** Refuses a parameter that no input took, which is usually a misspelling. */
    void requireAllParametersUsed() {
        for (String name : new TreeSet<>(parameters.keySet())) {
            if (!inputs.contains(name)) {
                throw Refusal.invalid(
                        "unknown_parameter",
                        Place.NOWHERE,
                        "The parameter " + Wording.quote(name) + " is given, but the program declares no such input."
                                + Wording.suggestion(name, inputs));
            }
        }
    }

    private void assignBits(
            Token name,
            List<QasmParser.IndexContext> indices,
            String operator,
            SourceContext source,
            Condition condition) {
        Span bits = program.registers().clbits(name, indices);
        if (source.operand() != null && operator.equals("=")) {
            operations.measure(source.getStart(), source.operand(), bits, condition);
            return;
        }
        Word word = program.words().of(combined(name, indices, operator, source), name);
        Place place = Tokens.place(name);
        program.expansion().charge((double) Expansion.HEAVY_STEP * bits.size(), place);
        program.expansion().later(() -> {
            for (int bit = 0; bit < bits.size(); bit++) {
                program.circuit().assign(bits.at(bit), word.bit(bit), condition, place);
            }
        });
    }

    private Value combined(Token name, List<QasmParser.IndexContext> indices, String operator, SourceContext source) {
        Value value = valueOf(source);
        String symbol = operator.substring(0, operator.length() - 1);
        return symbol.isEmpty()
                ? value
                : program.arithmetic().binary(symbol, program.evaluator().named(name, indices), value, name);
    }

    private Value valueOf(SourceContext source) {
        if (source.expression() == null) {
            throw Numbers.wrongType(source.getStart(), "A measurement can be assigned only to bits, with '='");
        }
        return program.evaluator().value(source.expression());
    }

    private Value store(Type type, Value value, Token name) {
        Value stored = type.cast(value, program.words(), name);
        if (type.kind() == QasmLexer.ANGLE && Numbers.real(stored, name) != Numbers.real(value, name)) {
            program.circuit().warn(Tokens.quote(name) + " is an angle, so its value is taken modulo 2π.");
        }
        return stored;
    }

    private Value input(Token name, Type type, boolean initialised) {
        if (initialised) {
            throw Numbers.wrongType(
                    name, "The input " + Tokens.quote(name) + " takes its value from 'parameters' only");
        }
        Double given = parameters.get(name.getText());
        if (given == null) {
            throw Tokens.invalid(
                    "unbound_input",
                    name,
                    "The input " + Tokens.quote(name) + " has no value; give it one in 'parameters'.");
        }
        inputs.add(name.getText());
        var value = new Real(given);
        if (!Double.isFinite(given)
                || (!type.isReal() && Numbers.real(type.cast(value, program.words(), name), name) != given)) {
            throw Numbers.wrongType(
                    name, "The input " + Tokens.quote(name) + " is given " + given + ", which its type cannot hold");
        }
        return value;
    }
}
