package dev.separatrix.plan.start;

import dev.separatrix.plan.ContractionTree;
import dev.separatrix.plan.Effort;
import java.util.SplittableRandom;

/** Draws trees of one network, with parameters chosen at random each time. Thread-safe. */
@FunctionalInterface
public interface Starter {
    /** Charges its work to the effort, but does not stop when that runs out. */
    ContractionTree draw(SplittableRandom random, Effort effort);

    /** Whether a second draw may differ from the first. */
    default boolean varies() {
        return true;
    }

    static Starter always(ContractionTree tree) {
        return new Starter() {
            @Override
            public ContractionTree draw(SplittableRandom random, Effort effort) {
                return tree;
            }

            @Override
            public boolean varies() {
                return false;
            }
        };
    }
}
