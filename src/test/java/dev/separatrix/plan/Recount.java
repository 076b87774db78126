package dev.separatrix.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.separatrix.network.Structure;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** A plan's cost counted in whole numbers from the definition, sharing no code with the planners. */
public record Recount(BigInteger multiplications, BigInteger largestTensor) {
    /** Fails unless the plan uses every tensor once and slices distinct summed indices. */
    public static Recount of(Structure structure, Plan plan) {
        Set<Integer> sliced = set(plan.slicedIndices());
        assertThat(sliced).hasSize(plan.slicedIndices().length).noneMatch(set(structure.output())::contains);
        Map<Integer, Set<Integer>> live = new HashMap<>();
        BigInteger largest = BigInteger.ONE;
        for (int[] input : structure.inputs()) {
            Set<Integer> legs = set(input);
            legs.removeAll(sliced);
            live.put(live.size(), legs);
            largest = largest.max(entries(structure, legs));
        }
        BigInteger multiplications = BigInteger.ZERO;
        int next = live.size();
        for (int[] step : plan.tree().path()) {
            Set<Integer> legs = live.remove(step[0]);
            legs.addAll(live.remove(step[1]));
            multiplications = multiplications.add(entries(structure, legs));
            Set<Integer> needed = set(structure.output());
            live.values().forEach(needed::addAll);
            legs.retainAll(needed);
            largest = largest.max(entries(structure, legs));
            live.put(next++, legs);
        }
        assertThat(live).hasSize(1);
        return new Recount(multiplications.multiply(entries(structure, sliced)).max(BigInteger.ONE), largest);
    }

    public double log2Multiplications() {
        int shift = Math.max(0, multiplications.bitLength() - 60);
        return shift + Math.log(multiplications.shiftRight(shift).doubleValue()) / Math.log(2);
    }

    private static Set<Integer> set(int[] indices) {
        return Arrays.stream(indices).boxed().collect(Collectors.toCollection(HashSet::new));
    }

    private static BigInteger entries(Structure structure, Set<Integer> indices) {
        return indices.stream()
                .map(index -> BigInteger.valueOf(structure.sizes()[index]))
                .reduce(BigInteger.ONE, BigInteger::multiply);
    }
}
