package dev.separatrix.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.separatrix.SeparatrixApplication;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The service in a process of its own, on a small heap and with no temporary directory to write to. Without vectors
 * and the optimising compiler it starts quickly and computes slowly, which leaves time to interrupt it.
 */
final class ServiceProcess implements AutoCloseable {
    private static final Pattern STARTED = Pattern.compile("Tomcat started on port (\\d+)");

    private final Path log;
    private final Process process;

    /** Returns before the service is up. */
    ServiceProcess(Path dataDir, List<String> database, String... settings) throws IOException {
        log = Files.createTempFile(Files.createDirectories(dataDir), "service-", ".log");
        var command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=" + dataDir.resolve("missing"),
                SeparatrixApplication.class.getName(),
                "--server.port=0",
                "--logging.level.dev.separatrix.job=debug"));
        command.addAll(Replica.arguments(dataDir, database, settings));
        var builder = new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        process = builder.start();
    }

    /** Waits for the port. */
    Client client() {
        return new Client(Integer.parseInt(awaitLog(STARTED).group(1)));
    }

    /** Waits for a line that carries the job's id and the text. */
    void awaitLog(String job, String text) {
        awaitLog(line(job, text));
    }

    boolean hasLogged(String job, String text) throws IOException {
        return line(job, text).matcher(Files.readString(log)).find();
    }

    /** With SIGKILL. */
    void kill() {
        process.destroyForcibly().onExit().join();
    }

    /** With SIGTERM. */
    void terminate() {
        process.destroy();
        process.onExit().join();
    }

    void signal(String name) throws IOException, InterruptedException {
        Process kill = new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()).start();
        assertThat(kill.waitFor()).isZero();
    }

    @Override
    public void close() {
        kill();
    }

    private static Pattern line(String job, String text) {
        return Pattern.compile("\\[job " + job.substring(job.lastIndexOf('/') + 1) + "].*" + text);
    }

    private Matcher awaitLog(Pattern wanted) {
        String text = Client.eventually(
                () -> Files.readString(log), soFar -> wanted.matcher(soFar).find() || !process.isAlive());
        Matcher found = wanted.matcher(text);
        assertThat(found.find()).as(text).isTrue();
        return found;
    }
}
