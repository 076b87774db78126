package dev.separatrix.contract;

import dev.separatrix.plan.PeakMemory;
import java.util.List;

/** Picks a pass for each step. */
record PassChooser(Target target, PeakMemory memory) {
    List<Draft> choose(List<Step> steps) {
        return steps.stream().map(step -> DotPass.draft(step, target)).toList();
    }
}
