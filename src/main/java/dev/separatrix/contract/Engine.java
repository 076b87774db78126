package dev.separatrix.contract;

import dev.separatrix.kernel.Kernels;
import dev.separatrix.kernel.WarmUp;

/** The state of the kernels in this JVM. */
public final class Engine {
    private static boolean warm;

    private Engine() {}

    public static EngineInfo describe() {
        return new EngineInfo(Kernels.vectorBits() > 0, Kernels.vectorBits());
    }

    /** Has the kernels compiled, which makes them some fifty times faster. Only the first call takes time. */
    public static synchronized void warmUp() {
        if (!warm) {
            WarmUp.untilCompiled(Kernels.DOUBLE, Kernels.SINGLE);
            Probes.exercise(Precision.DOUBLE);
            Probes.exercise(Precision.SINGLE);
            warm = true;
        }
    }
}
