package dev.separatrix.simulation.request;

import dev.separatrix.circuit.CircuitLimits;
import dev.separatrix.contract.Calibration;
import dev.separatrix.simulation.Resources;
import dev.separatrix.simulation.Simulator;

/** Reads requests for tests. A backtick in a body stands for a double quote. */
final class Reading {
    private static final Requests REQUESTS = new Requests(
            new RequestLimits(CircuitLimits.DEFAULT, 64, 1000),
            new Simulator(new Resources(Runnable::run, 1, 1 << 28, Calibration.REFERENCE)));

    private Reading() {}

    static ValidRequest read(String body, String url) {
        return REQUESTS.job(
                new Submission(body.replace('`', '"'), UrlParameters.parse(url).values()));
    }
}
