package dev.separatrix.job;

import java.util.StringJoiner;

/**
 * The partition function of n spins that all interact, each in a field of its own. As a network it takes 2^n
 * multiplications in any order, and no two slices are equal; by symmetry it is also a sum of n + 1 terms.
 */
record Spins(int count) {
    /** Cuts the contraction into many short slices on one thread. */
    static final String SLICED = "planner=greedy&threads=1&memoryBytes=4000000&timeoutSeconds=600000";

    private static final double UNLIKE = 0.99;
    private static final double BOTH_UP = 1.002;

    String network() {
        var inputs = new StringJoiner(",");
        var sizes = new StringJoiner(",");
        var tensors = new StringJoiner(",");
        for (int spin = 0; spin < count; spin++) {
            sizes.add("\"" + spin + "\":2");
            inputs.add("[" + spin + "]");
            tensors.add("{\"re\":[1," + field(spin) + "]}");
            for (int other = 0; other < spin; other++) {
                inputs.add("[" + spin + "," + other + "]");
                tensors.add("{\"re\":[1," + UNLIKE + "," + UNLIKE + "," + BOTH_UP + "]}");
            }
        }
        return "{\"inputs\":[%s],\"output\":[],\"sizes\":{%s},\"tensors\":[%s]}".formatted(inputs, sizes, tensors);
    }

    double value() {
        double[] fieldsOfThoseUp = new double[count + 1];
        fieldsOfThoseUp[0] = 1;
        for (int spin = 0; spin < count; spin++) {
            for (int up = spin + 1; up > 0; up--) {
                fieldsOfThoseUp[up] += field(spin) * fieldsOfThoseUp[up - 1];
            }
        }
        double sum = 0;
        for (int up = 0; up <= count; up++) {
            sum += fieldsOfThoseUp[up] * Math.pow(UNLIKE, up * (count - up)) * Math.pow(BOTH_UP, up * (up - 1) / 2.0);
        }
        return sum;
    }

    private double field(int spin) {
        return 0.5 + (double) spin / count;
    }
}
