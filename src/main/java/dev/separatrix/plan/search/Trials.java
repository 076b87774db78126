package dev.separatrix.plan.search;

import dev.separatrix.plan.Effort;
import dev.separatrix.plan.Plan;
import dev.separatrix.plan.anneal.Cooling;
import dev.separatrix.plan.anneal.Priced;
import dev.separatrix.plan.anneal.Refiner;
import dev.separatrix.plan.start.Recut;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;

/** The kinds of task that a search hands out. Each depends only on its arguments, so it may run on any thread. */
record Trials(Refiner refiner, Set<Technique> techniques) {
    private static final double DRAWING_SHARE = 0.15;
    private static final double REGRAFTS = 0.5;
    private static final double HOT = 0.33;
    private static final double WARM = 0.1;
    private static final double COOL = 0.04;
    private static final double COLD = 0.02;
    private static final double FROZEN = 0.003;
    private static final double ANNEALED_SHARE_OF_POLISH = 0.7;

    /** Draws starting trees and anneals the best. Empty if not even one was drawn within {@code patience} seconds. */
    Optional<Priced> explore(Portfolio.Source source, double patience, SplittableRandom random, Effort effort) {
        effort.abandonAfter(patience);
        Priced best = null;
        try {
            do {
                Priced drawn = refiner.price(Plan.unsliced(source.starter.draw(random, effort), source.name), effort);
                best = best == null || drawn.log2Price() < best.log2Price() ? drawn : best;
            } while (effort.progress() < (techniques.contains(Technique.ANNEALING) ? DRAWING_SHARE : 1) && source.starter.varies());
        } catch (CancellationException abandoned) {
            effort.abandonAfter(Double.POSITIVE_INFINITY);
            effort.cancellation().check();
            return Optional.ofNullable(best);
        }
        effort.abandonAfter(Double.POSITIVE_INFINITY);
        return Optional.of(anneal(best, random.nextInt(4) == 0 ? WARM : HOT, COLD, random, effort, 1));
    }

    /** Heats a good plan again, part of the way, sometimes after re-cutting it. */
    Priced reheat(Priced start, SplittableRandom random, Effort effort) {
        Plan plan = start.plan();
        if (techniques.contains(Technique.RECUTTING) && random.nextInt(3) == 0) {
            var recut = new Plan(new Recut(refiner.structure(), plan.tree()).draw(random, effort), plan.slicedIndices(), plan.strategy());
            return anneal(refiner.price(recut, effort), random.nextDouble(WARM, HOT), COLD, random, effort, 1);
        }
        return anneal(start, random.nextDouble(WARM, HOT), COLD, random, effort, 1);
    }

    /** Takes what is left to gain nearby. */
    Priced polish(Priced start, SplittableRandom random, Effort effort) {
        boolean exact = techniques.contains(Technique.EXACT);
        Priced annealed = anneal(start, COOL, FROZEN, random, effort, exact ? ANNEALED_SHARE_OF_POLISH : 1);
        if (!exact || !annealed.listable() || effort.progress() >= 1) {
            return annealed;
        }
        Priced reordered = refiner.price(refiner.reorder(annealed.plan(), random, effort), effort);
        return reordered.log2Price() < annealed.log2Price() ? reordered : annealed;
    }

    private Priced anneal(Priced start, double hottest, double coldest, SplittableRandom random, Effort effort, double until) {
        if (!techniques.contains(Technique.ANNEALING) || effort.progress() >= until || !start.listable()) {
            return start;
        }
        var cooling = new Cooling(hottest, coldest, techniques.contains(Technique.REGRAFTING) ? REGRAFTS : 0);
        Priced annealed = refiner.anneal(start, cooling, random, effort, until);
        return annealed.listable() && annealed.log2Price() < start.log2Price() ? annealed : start;
    }
}
