package dev.separatrix.circuit.qasm;

import dev.separatrix.circuit.Wording;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.UnbufferedTokenStream;
import org.antlr.v4.runtime.atn.PredictionMode;

/** Parses one statement at a time, and stops one that would exhaust the stack or the heap. */
final class StatementParser extends QasmParser {
    /** Enough for a barrier that lists 49,000 qubits one by one. */
    static final int MAX_TOKENS = 250_000;

    private final int maxNesting;
    private int nesting;
    private int tokens;

    StatementParser(String source, int maxNesting) {
        super(new UnbufferedTokenStream<>(new QasmLexer(CharStreams.fromString(source))));
        this.maxNesting = maxNesting;
        removeErrorListeners();
        setErrorHandler(new SyntaxErrors());
        getInterpreter().setPredictionMode(PredictionMode.SLL);
    }

    boolean atEnd() {
        return getCurrentToken().getType() == Token.EOF;
    }

    @Override
    public void enterRule(ParserRuleContext context, int state, int rule) {
        if (context.getParent() == null) {
            tokens = 0;
        }
        // Every recursion of the grammar passes through a factor.
        if (rule == RULE_factor && nesting++ > maxNesting) {
            throw Tokens.invalid(
                    "nesting_too_deep",
                    getCurrentToken(),
                    "The expression nests brackets, signs or powers more than " + maxNesting
                            + " deep, which is the limit.");
        }
        super.enterRule(context, state, rule);
    }

    @Override
    public void exitRule() {
        if (getContext().getRuleIndex() == RULE_factor) {
            nesting--;
        }
        super.exitRule();
    }

    @Override
    public Token consume() {
        if (++tokens > MAX_TOKENS) {
            throw Tokens.invalid(
                    "statement_too_long",
                    getCurrentToken(),
                    "The statement has more than " + Wording.count(MAX_TOKENS, "token") + ", which is the limit.");
        }
        return super.consume();
    }
}
