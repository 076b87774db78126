package dev.separatrix.api;

import java.util.Collections;
import java.util.StringJoiner;

/** Bodies that several tests send. */
final class Samples {
    static final String BELL = """
            OPENQASM 2.0;
            include "qelib1.inc";
            qreg q[2];
            h q[0];
            cx q[0], q[1];
            """;

    /** With {@link #allPairs}, keeps a job slot busy in contraction until it is stopped. */
    static final String LONG_CONTRACTION = "planner=greedy&threads=1&memoryBytes=64000000&timeoutSeconds=600000";

    private Samples() {}

    /** A tensor on each pair of 42 indices, so that any order takes 2^42 multiplications. */
    static String allPairs() {
        int indices = 42;
        var inputs = new StringJoiner(",");
        var sizes = new StringJoiner(",");
        for (int first = 0; first < indices; first++) {
            sizes.add("\"" + first + "\":2");
            for (int second = 0; second < first; second++) {
                inputs.add("[" + first + "," + second + "]");
            }
        }
        String tensors = String.join(",", Collections.nCopies(indices * (indices - 1) / 2, "{\"re\":[1,2,3,4]}"));
        return "{\"inputs\":[%s],\"output\":[],\"sizes\":{%s},\"tensors\":[%s]}".formatted(inputs, sizes, tensors);
    }
}
