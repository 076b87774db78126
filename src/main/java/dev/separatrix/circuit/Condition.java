package dev.separatrix.circuit;

/** That a wire of the environment has a value, or a constant. Every classical bit and test is one of these. */
public record Condition(int wire, boolean value) {
    private static final int NO_WIRE = Integer.MAX_VALUE;

    public static final Condition ALWAYS = new Condition(NO_WIRE, true);
    public static final Condition NEVER = new Condition(NO_WIRE, false);

    public static Condition of(boolean constant) {
        return constant ? ALWAYS : NEVER;
    }

    public boolean isConstant() {
        return wire == NO_WIRE;
    }

    public Condition not() {
        return new Condition(wire, !value);
    }

    /** That this has the given truth value. */
    public Condition is(boolean truth) {
        return truth ? this : not();
    }
}
