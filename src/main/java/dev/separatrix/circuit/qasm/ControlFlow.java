package dev.separatrix.circuit.qasm;

import dev.separatrix.circuit.Condition;
import dev.separatrix.circuit.Logic;
import dev.separatrix.circuit.qasm.QasmParser.LoopContext;
import dev.separatrix.circuit.qasm.QasmParser.StatementContext;
import dev.separatrix.circuit.qasm.Value.Whole;
import dev.separatrix.circuit.qasm.Value.Word;
import dev.separatrix.support.Place;
import dev.separatrix.support.Refusal;
import java.util.List;
import java.util.function.LongFunction;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;

/** Unrolls loops and takes branches. A branch on measured bits is read on both sides, each under its condition. */
final class ControlFlow {
    private final Program program;
    private final Logic logic;
    private final Statements reader;

    ControlFlow(Program program, Statements reader) {
        this.program = program;
        this.logic = program.circuit().logic();
        this.reader = reader;
    }

    void block(List<StatementContext> statements, Condition condition) {
        program.scope().inBlock(() -> statements.forEach(statement -> reader.accept(statement, condition)));
    }

    void branch(QasmParser.BranchContext branch, Condition condition) {
        Value test = program.evaluator().value(branch.expression());
        Condition holds = program.words().truth(test, branch.expression().getStart());
        side(List.of(branch.statement(0)), test, holds, condition);
        if (branch.ELSE() != null) {
            side(List.of(branch.statement(1)), test, holds.not(), condition);
        }
    }

    void choice(QasmParser.ChoiceContext choice, Condition condition) {
        Token at = choice.expression().getStart();
        Value subject = program.evaluator().value(choice.expression());
        Word word = program.words().of(subject, at);
        List<QasmParser.ExpressionsContext> cases = choice.expressions();
        List<QasmParser.BlockContext> blocks = choice.block();
        Condition open = Condition.ALWAYS;
        for (int index = 0; index < cases.size(); index++) {
            Condition matches = Condition.NEVER;
            for (var label : cases.get(index).expression()) {
                Word value =
                        program.words().of(Numbers.whole(program.evaluator().value(label), label.getStart()), at);
                matches = logic.or(matches, program.words().equal(word, value, at));
            }
            side(blocks.get(index).statement(), subject, logic.and(open, matches), condition);
            open = logic.and(open, matches.not());
        }
        if (choice.DEFAULT() != null) {
            side(blocks.get(cases.size()).statement(), subject, open, condition);
        }
    }

    private void side(List<StatementContext> statements, Value test, Condition holds, Condition outer) {
        if (test instanceof Word || holds.equals(Condition.ALWAYS)) {
            block(statements, logic.and(outer, holds));
        }
    }

    void loop(LoopContext loop, Condition condition) {
        Place place = Tokens.place(loop.getStart());
        long turns;
        LongFunction<Value> values;
        if (loop.range() == null) {
            List<Value> listed = loop.expressions().expression().stream()
                    .map(program.evaluator()::value)
                    .toList();
            turns = listed.size();
            values = turn -> listed.get((int) turn);
        } else {
            Range range = range(loop.range());
            turns = range.count();
            values = turn -> Whole.of(range.at(turn));
        }
        program.expansion().chargeTurns((double) turns, turns * (1 + fixedTurns(loop.statement())), place);
        program.expansion().charge((double) turns * Expansion.HEAVY_STEP * Tokens.count(loop.statement()), place);
        Type declared = loop.type() == null ? null : program.evaluator().type(loop.type());
        Token name = loop.Identifier().getSymbol();
        reader.repeat(loop, turns, turn -> {
            Value value = values.apply(turn);
            Type type = declared == null
                    ? new Type(value instanceof Value.Real ? QasmLexer.FLOAT : QasmLexer.INT, 0)
                    : declared;
            program.scope().inBlock(() -> {
                program.scope()
                        .declare(
                                name,
                                new Scope.Variable(type, false, condition, type.cast(value, program.words(), name)));
                reader.accept(loop.statement(), condition);
            });
        });
    }

    private Range range(QasmParser.RangeContext range) {
        var end = Range.end(range);
        if (range.first == null || end == null) {
            throw Refusal.unreadable(
                    "syntax_error",
                    Tokens.place(range.getStart()),
                    "A loop's range needs both ends, like [0:9] or [0:2:8].");
        }
        Evaluator evaluator = program.evaluator();
        return Range.inclusive(
                evaluator.integer(range.first), Range.step(range, evaluator), evaluator.integer(end), range.getStart());
    }

    /** The turns that a statement is sure to take, so that nested loops are refused before their first turn. */
    private double fixedTurns(StatementContext statement) {
        if (statement.block() != null) {
            return statement.block().statement().stream()
                    .mapToDouble(this::fixedTurns)
                    .sum();
        }
        LoopContext loop = statement.loop();
        if (loop == null || loop.range() == null || !isFixed(loop.range())) {
            return 0;
        }
        long turns = range(loop.range()).count();
        return turns == 0 ? 0 : Math.min(turns * (1 + fixedTurns(loop.statement())), (double) Long.MAX_VALUE);
    }

    private boolean isFixed(ParseTree tree) {
        if (tree instanceof TerminalNode leaf && leaf.getSymbol().getType() == QasmLexer.Identifier) {
            return program.scope().find(leaf.getText()) instanceof Scope.Variable variable && variable.constant();
        }
        for (int child = 0; child < tree.getChildCount(); child++) {
            if (!isFixed(tree.getChild(child))) {
                return false;
            }
        }
        return true;
    }
}
