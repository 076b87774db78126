package dev.separatrix.spark.wire;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Replies as numbered files in the directory of one driver. They cannot go through its output, where Spark, its scripts
 * and the JVM may print anything at any time. One process posts and the other takes, each with its own instance.
 */
public final class Mailbox {
    private final Path directory;
    private long count;

    public Mailbox(Path directory) {
        this.directory = directory;
    }

    public synchronized void post(Reply reply) {
        Path draft = directory.resolve("draft");
        try {
            try (var stream = new BufferedOutputStream(Files.newOutputStream(draft))) {
                Wire.write(reply, stream);
            }
            Files.move(draft, letter(count), StandardCopyOption.ATOMIC_MOVE);
            count++;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Whether the other side has taken all that was posted. */
    public synchronized boolean allTaken() {
        return !Files.exists(letter(count - 1));
    }

    public synchronized Optional<Reply> take() throws IOException {
        Path letter = letter(count);
        if (!letter.toFile().exists()) {
            return Optional.empty();
        }
        Reply reply;
        try (var stream = new BufferedInputStream(Files.newInputStream(letter))) {
            reply = Wire.read(stream, Reply.class);
        }
        Files.delete(letter);
        count++;
        return Optional.of(reply);
    }

    /** Removes the directory with every file in it. Both sides try, since either may be the last. */
    public synchronized void discard() {
        Stream.ofNullable(directory.toFile().listFiles()).flatMap(Stream::of).forEach(File::delete);
        directory.toFile().delete();
    }

    private Path letter(long number) {
        return directory.resolve("reply-" + number);
    }
}
