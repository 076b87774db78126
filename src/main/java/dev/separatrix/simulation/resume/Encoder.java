package dev.separatrix.simulation.resume;

import dev.separatrix.network.Structure;
import dev.separatrix.network.Tensor;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.zip.CRC32C;

/** Writes a checkpoint: the format's number, big-endian values with arrays after their length, and a CRC-32C. */
final class Encoder {
    /** Rises when the layout, or the order of a plan's slices, changes. */
    static final int FORMAT = 1;

    private ByteBuffer bytes = ByteBuffer.allocate(1 << 10).putInt(FORMAT);

    Encoder number(long value) {
        room(Long.BYTES).putLong(value);
        return this;
    }

    Encoder text(String value) {
        byte[] encoded = value.getBytes(StandardCharsets.UTF_8);
        number(encoded.length).room(encoded.length).put(encoded);
        return this;
    }

    Encoder integers(int[] values) {
        number(values.length).room(Integer.BYTES * values.length).asIntBuffer().put(values);
        return skip(Integer.BYTES * values.length);
    }

    Encoder reals(double[] values, int from, int count) {
        number(count).room(Double.BYTES * count).asDoubleBuffer().put(values, from, count);
        return skip(Double.BYTES * count);
    }

    Encoder tensor(Tensor tensor) {
        return reals(tensor.re(), 0, tensor.size())
                .reals(tensor.im(), 0, tensor.size())
                .number(tensor.exponent());
    }

    Encoder structure(Structure structure) {
        number(structure.tensorCount());
        Arrays.stream(structure.inputs()).forEach(this::integers);
        return integers(structure.output()).integers(structure.sizes());
    }

    byte[] finish() {
        var check = new CRC32C();
        check.update(bytes.array(), 0, bytes.position());
        number(check.getValue());
        return Arrays.copyOf(bytes.array(), bytes.position());
    }

    /** Moves what has been written so far into the digest. */
    MessageDigest drainInto(MessageDigest digest) {
        digest.update(bytes.flip());
        bytes.clear();
        return digest;
    }

    static MessageDigest newDigest() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException("Every Java runtime has SHA-256", impossible);
        }
    }

    private Encoder skip(int count) {
        bytes.position(bytes.position() + count);
        return this;
    }

    private ByteBuffer room(int count) {
        if (bytes.remaining() < count) {
            int capacity = Math.max(bytes.position() + count + (1 << 10), bytes.capacity() / 2 * 3);
            bytes = ByteBuffer.allocate(capacity).put(bytes.flip());
        }
        return bytes;
    }
}
