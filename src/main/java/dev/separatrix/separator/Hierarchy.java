package dev.separatrix.separator;

import java.util.List;

/**
 * A sphere separator hierarchy with all that is needed to verify it.
 *
 * @param k the most balls over one point, or an upper bound on that unless {@code kExact}
 * @param balls one per tensor
 */
public record Hierarchy(int dimension, int k, boolean kExact, List<Ball> balls, Part root) {
    public int separators() {
        return root.leaves().size() - 1;
    }
}
