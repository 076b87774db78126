package dev.separatrix.simulation.resume;

import dev.separatrix.network.Structure;
import dev.separatrix.network.Tensor;
import java.security.MessageDigest;
import java.util.HexFormat;

/** A SHA-256 digest of all that a stored value was computed from. */
public final class Fingerprint {
    private static final int REALS_AT_A_TIME = 1 << 14;

    private final MessageDigest digest = Encoder.newDigest();
    private final Encoder encoder = new Encoder();

    public Fingerprint add(String text) {
        encoder.text(text).drainInto(digest);
        return this;
    }

    public Fingerprint add(Structure structure) {
        encoder.structure(structure).drainInto(digest);
        return this;
    }

    public Fingerprint add(Tensor tensor) {
        for (int from = 0; from < tensor.size(); from += REALS_AT_A_TIME) {
            int count = Math.min(REALS_AT_A_TIME, tensor.size() - from);
            encoder.reals(tensor.re(), from, count)
                    .reals(tensor.im(), from, count)
                    .drainInto(digest);
        }
        encoder.number(tensor.exponent()).drainInto(digest);
        return this;
    }

    public String finish() {
        return HexFormat.of().formatHex(digest.digest());
    }
}
