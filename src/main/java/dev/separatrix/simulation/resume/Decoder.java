package dev.separatrix.simulation.resume;

import dev.separatrix.network.Tensor;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.zip.CRC32C;

/** Reads what an {@link Encoder} wrote. */
final class Decoder {
    private final ByteBuffer bytes;

    private Decoder(ByteBuffer bytes) {
        this.bytes = bytes;
    }

    /** Empty if the bytes are damaged or of another format. */
    static Optional<Decoder> of(byte[] stored) {
        int length = stored.length - Long.BYTES;
        if (length < Integer.BYTES) {
            return Optional.empty();
        }
        var check = new CRC32C();
        check.update(stored, 0, length);
        ByteBuffer bytes = ByteBuffer.wrap(stored);
        boolean whole = bytes.getLong(length) == check.getValue() && bytes.getInt() == Encoder.FORMAT;
        return whole ? Optional.of(new Decoder(bytes)) : Optional.empty();
    }

    long number() {
        return bytes.getLong();
    }

    int count() {
        return Math.toIntExact(number());
    }

    String text() {
        byte[] encoded = new byte[count()];
        bytes.get(encoded);
        return new String(encoded, StandardCharsets.UTF_8);
    }

    int[] integers() {
        int[] values = new int[count()];
        bytes.asIntBuffer().get(values);
        bytes.position(bytes.position() + Integer.BYTES * values.length);
        return values;
    }

    Tensor tensor() {
        return new Tensor(reals(), reals(), number());
    }

    private double[] reals() {
        double[] values = new double[count()];
        bytes.asDoubleBuffer().get(values);
        bytes.position(bytes.position() + Double.BYTES * values.length);
        return values;
    }
}
