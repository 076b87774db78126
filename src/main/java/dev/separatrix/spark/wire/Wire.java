package dev.separatrix.spark.wire;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;

/** Turns this package's records into bytes and back. Spark sees only the bytes, so its choice of serializer is free. */
public final class Wire {
    private static final ObjectInputFilter OWN_TYPES = ObjectInputFilter.Config.createFilter(
            "dev.separatrix.spark.wire.*;dev.separatrix.contract.Precision;java.lang.Enum;!*");

    private Wire() {}

    public static byte[] encode(Serializable value) {
        var bytes = new ByteArrayOutputStream();
        try {
            write(value, bytes);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return bytes.toByteArray();
    }

    public static <T> T decode(byte[] bytes, Class<T> type) {
        try {
            return read(new ByteArrayInputStream(bytes), type);
        } catch (IOException damaged) {
            throw new UncheckedIOException(damaged);
        }
    }

    /** Leaves the stream open for the next value. */
    public static void write(Serializable value, OutputStream stream) throws IOException {
        var objects = new ObjectOutputStream(stream);
        objects.writeObject(value);
        objects.flush();
    }

    /** Reads no further than the value's end. */
    public static <T> T read(InputStream stream, Class<T> type) throws IOException {
        var objects = new ObjectInputStream(stream);
        objects.setObjectInputFilter(OWN_TYPES);
        try {
            return type.cast(objects.readObject());
        } catch (ClassNotFoundException missing) {
            throw new IOException(missing);
        }
    }
}
