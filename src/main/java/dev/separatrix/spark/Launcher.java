package dev.separatrix.spark;

import dev.separatrix.spark.wire.Mailbox;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Properties;
import org.apache.spark.launcher.SparkLauncher;

/** Starts drivers. Each gets a directory that only this user can read, with the engine's jar and the settings. */
record Launcher(Installation installation, DriverSettings settings, Secrets secrets) {
    /** The build puts it among the service's classes, so it is found however they are loaded. */
    static final String ENGINE_JAR = "/spark/separatrix-engine.jar";

    /** By name, because the class needs Spark. */
    static final String DRIVER = "dev.separatrix.spark.driver.Driver";

    DriverProcess launch() {
        installation.fault().ifPresent(fault -> {
            throw Failures.unavailable(fault);
        });
        try {
            Path directory = Files.createTempDirectory("separatrix-spark-").toAbsolutePath();
            try {
                return launchIn(directory);
            } catch (IOException | RuntimeException failure) {
                new Mailbox(directory).discard();
                throw failure;
            }
        } catch (IOException failure) {
            throw Failures.unavailable("The Spark driver could not be launched: " + secrets.hide(failure.toString()));
        }
    }

    private DriverProcess launchIn(Path directory) throws IOException {
        // On the command line, every user of the machine could read the settings.
        Path properties = writeSettings(directory.resolve("spark.properties"));
        Path jar = writeEngine(directory.resolve("separatrix-engine.jar"));
        String home =
                Objects.requireNonNull(installation.home()).toAbsolutePath().toString();
        Process process = new SparkLauncher(settings.environment())
                .setSparkHome(home)
                .setPropertiesFile(properties.toString())
                .setAppResource(jar.toString())
                .setMainClass(DRIVER)
                .addAppArgs(directory.toString())
                .redirectError()
                .launch();
        return new DriverProcess(process, new Mailbox(directory), secrets);
    }

    private Path writeSettings(Path file) throws IOException {
        var properties = new Properties();
        properties.putAll(settings.properties());
        try (Writer writer = Files.newBufferedWriter(file)) {
            properties.store(writer, null);
        }
        return file;
    }

    private static Path writeEngine(Path file) throws IOException {
        try (InputStream jar = Launcher.class.getResourceAsStream(ENGINE_JAR)) {
            if (jar == null) {
                throw new IOException("this build lacks " + ENGINE_JAR + ", which `mvn compile` makes");
            }
            Files.copy(jar, file);
        }
        return file;
    }
}
