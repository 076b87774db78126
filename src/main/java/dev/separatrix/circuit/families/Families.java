package dev.separatrix.circuit.families;

import dev.separatrix.circuit.Wording;

/** Makes a generator from its name and parameters. */
public final class Families {
    private static final String NAMES = "it must be iqp, sycamore, cavities or sycamore53.";

    private Families() {}

    /** Only checks and stores the parameters. A refusal's pointer is relative to {@code spec}. */
    public static Family of(FamilySpec spec) {
        String family = spec.family();
        if (family == null) {
            throw Parameters.invalid("family", "family is missing; " + NAMES);
        }
        return switch (family) {
            case "iqp" -> new Iqp(spec);
            case "sycamore" -> new SycamoreType(spec);
            case "cavities" -> new Cavities(spec);
            case "sycamore53" -> new Sycamore53(spec);
            default -> throw Parameters.invalid("family", "family is " + Wording.quote(family) + "; " + NAMES);
        };
    }
}
