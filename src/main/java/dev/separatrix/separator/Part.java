package dev.separatrix.separator;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A node of a separator hierarchy. Cuts are balanced, so its depth is logarithmic and recursion over it is safe. */
public sealed interface Part {
    record Leaf(int[] tensors) implements Part {}

    /** A cut; one made in a graph and not in space has no surface. */
    record Split(@Nullable Surface surface, Part inside, Part outside) implements Part {}

    /** The leaves below this node, inside before outside. */
    default List<Leaf> leaves() {
        List<Leaf> leaves = new ArrayList<>();
        collect(this, leaves);
        return leaves;
    }

    private static void collect(Part part, List<Leaf> leaves) {
        if (part instanceof Split split) {
            collect(split.inside(), leaves);
            collect(split.outside(), leaves);
        } else {
            leaves.add((Leaf) part);
        }
    }
}
