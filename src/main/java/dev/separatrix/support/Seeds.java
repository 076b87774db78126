package dev.separatrix.support;

import java.util.SplittableRandom;

/** Derives independent random streams from one seed, so that results do not depend on which thread ran what. */
public final class Seeds {
    private Seeds() {}

    public static long derive(long seed, long stream) {
        return new SplittableRandom(new SplittableRandom(seed).nextLong() ^ stream).nextLong();
    }

    public static SplittableRandom random(long seed, long stream) {
        return new SplittableRandom(derive(seed, stream));
    }
}
