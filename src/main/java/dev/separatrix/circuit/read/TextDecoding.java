package dev.separatrix.circuit.read;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/** Decodes a text file whose encoding nobody stated. */
public final class TextDecoding {
    private static final char REPLACEMENT = '\uFFFD';
    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

    /** UTF-32 comes first, because its little-endian mark starts with that of UTF-16. */
    private static final List<Charset> WIDE = List.of(
            Charset.forName("UTF-32LE"),
            Charset.forName("UTF-32BE"),
            StandardCharsets.UTF_16LE,
            StandardCharsets.UTF_16BE);

    private TextDecoding() {}

    /** By the byte-order mark, which is dropped; else UTF-16 or 32 if it starts as such; else UTF-8 if valid; else Windows-1252. */
    public static String decode(byte[] bytes) {
        for (Charset charset : WIDE) {
            if (hasMark(bytes, charset)) {
                return afterMark(bytes, charset);
            }
        }
        if (hasMark(bytes, StandardCharsets.UTF_8)) {
            return afterMark(bytes, StandardCharsets.UTF_8);
        }
        for (Charset charset : WIDE) {
            if (startsWithAscii(bytes, charset)) {
                return new String(bytes, charset);
            }
        }
        String text = new String(bytes, StandardCharsets.UTF_8);
        return text.indexOf(REPLACEMENT) < 0 || isUtf8(bytes) ? text : new String(bytes, WINDOWS_1252);
    }

    private static boolean isUtf8(byte[] bytes) {
        CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
        ByteBuffer input = ByteBuffer.wrap(bytes);
        CharBuffer discarded = CharBuffer.allocate(8192);
        CoderResult result;
        do {
            result = decoder.decode(input, discarded.clear(), true);
        } while (result.isOverflow());
        return !result.isError();
    }

    private static byte[] mark(Charset charset) {
        return "\uFEFF".getBytes(charset);
    }

    private static boolean hasMark(byte[] bytes, Charset charset) {
        byte[] mark = mark(charset);
        return bytes.length >= mark.length && Arrays.equals(bytes, 0, mark.length, mark, 0, mark.length);
    }

    private static String afterMark(byte[] bytes, Charset charset) {
        int skipped = mark(charset).length;
        return new String(bytes, skipped, bytes.length - skipped, charset);
    }

    /** Every format read here opens with an ASCII character, whose zero bytes give a wide encoding away. */
    private static boolean startsWithAscii(byte[] bytes, Charset charset) {
        int width = mark(charset).length;
        return bytes.length >= width && new String(bytes, 0, width, charset).matches("[\\x01-\\x7F]");
    }
}
