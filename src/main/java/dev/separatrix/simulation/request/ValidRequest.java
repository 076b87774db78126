package dev.separatrix.simulation.request;

import dev.separatrix.simulation.Options;
import dev.separatrix.simulation.Problem;
import java.util.List;

/**
 * A request that is ready to run.
 *
 * @param warnings what reading the request assumed
 */
public record ValidRequest(Problem problem, Options options, List<String> warnings) {}
