package dev.separatrix.bounds;

/** Which bounds are left for a circuit with noise, resets or measurements in mid-circuit. */
public final class MixedStateBounds {
    private MixedStateBounds() {}

    /** For a state that {@code cause}, such as "the reset on line 7", makes mixed. */
    public static Bounds of(String cause) {
        String notUnitary =
                "It is for unitary circuits, and this one has " + cause + ". Theorem 1 still applies to its network.";
        String notBuilt = "It applies to the network with the circuit's environment, which only a job builds.";
        return new Bounds(
                Theorem1.none(notBuilt),
                Theorem1Planar.none(notBuilt),
                Theorem2.none(notUnitary),
                Theorem2Planar.none(notUnitary),
                SidewiseBound.none(notUnitary),
                StateVectorBound.none(notUnitary),
                Bounds.NO_HIERARCHY);
    }
}
