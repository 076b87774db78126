package dev.separatrix.simulation;

import dev.separatrix.bounds.Bounds;
import dev.separatrix.network.Tensor;
import dev.separatrix.simulation.report.Result;
import java.util.List;
import java.util.Optional;

/** The stages of one job that differ between circuits and networks. */
interface Simulation {
    boolean willRun();

    void validate(Planning planning);

    /** Reports the bounds and the hierarchy, then plans every contraction. */
    List<PlannedPiece> plan(Planning planning, SimulationListener listener);

    /** The user's names for the indices, if the network is the user's. */
    Optional<List<Object>> labels();

    /** From the value of each run of each planned piece. */
    Result result(List<List<Tensor>> values, SimulationListener listener);
}
