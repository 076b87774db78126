package dev.separatrix.circuit.families;

import dev.separatrix.support.Place;
import dev.separatrix.support.Refusal;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks of a generator's parameters. Pointers are relative to the generator. */
final class Parameters {
    /** Keeps one count per qubit within 64 MB. */
    private static final int MAX_SIZE = 4000;

    private Parameters() {}

    /** Refuses any parameter that is given and is not among the family's own. */
    static void requireOnly(FamilySpec spec, String... own) {
        Map<String, @Nullable Object> given = new LinkedHashMap<>();
        given.put("size", spec.size());
        given.put("timeSteps", spec.timeSteps());
        given.put("gamma", spec.gamma());
        given.put("blockedBy", spec.blockedBy());
        given.put("periods", spec.periods());
        given.put("inaccessibleProbability", spec.inaccessibleProbability());
        given.put("cavitySize", spec.cavitySize());
        given.put("alpha", spec.alpha());
        given.put("sigma", spec.sigma());
        given.put("lambda", spec.lambda());
        given.put("cycles", spec.cycles());
        given.forEach((name, value) -> {
            if (value != null && !List.of(own).contains(name)) {
                throw invalid(
                        name,
                        name + " is " + value + ", but family " + spec.family()
                                + " has no such parameter; it takes seed, " + String.join(", ", own) + ".");
            }
        });
    }

    static int size(FamilySpec spec) {
        Integer size = spec.size();
        if (size == null) {
            throw invalid("size", "size is missing; family " + spec.family() + " needs the side L of its lattice.");
        }
        return integer("size", size, size, 2, MAX_SIZE);
    }

    static long seed(FamilySpec spec) {
        Long seed = spec.seed();
        return seed == null ? 1 : seed;
    }

    static int integer(String name, @Nullable Integer given, int fallback, int low, int high) {
        int value = given == null ? fallback : given;
        if (value < low || value > high) {
            throw invalid(name, name + " is " + value + "; it must be from " + low + " to " + high + ".");
        }
        return value;
    }

    static double real(String name, @Nullable Double given, double fallback, double low, double high) {
        double value = given == null ? fallback : given;
        if (Double.isNaN(value) || value < low || value > high) {
            throw invalid(name, name + " is " + value + "; it must be from " + plain(low) + " to " + plain(high) + ".");
        }
        return value;
    }

    /** Refuses a circuit that would take more than seconds even to count. */
    static void requireCountable(double amount, double limit, String unit) {
        if (amount > limit) {
            throw Refusal.invalid(
                    "circuit_too_large",
                    Place.at("/size"),
                    String.format(
                            Locale.ROOT,
                            "these parameters give about %,.0f %s; a generator serves at most %,.0f.",
                            amount,
                            unit,
                            limit));
        }
    }

    static Refusal invalid(String name, String reason) {
        return Refusal.invalid("invalid_generator", Place.at("/" + name), reason);
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
