package dev.separatrix.spark;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** Spark's distribution on this machine, which may be missing. */
record Installation(@Nullable Path home, Map<String, String> environment) {
    static Installation find(@Nullable Path home, Map<String, String> environment) {
        return new Installation(
                home != null ? home : path(environment, "SPARK_HOME").orElse(null), environment);
    }

    /** Why no driver can be launched from it. */
    Optional<String> fault() {
        if (home == null) {
            return Optional.of("Spark is not installed: set SPARK_HOME or separatrix.spark.home to a distribution of"
                    + " Spark 4.");
        }
        return Files.isExecutable(home.resolve("bin/spark-submit"))
                ? Optional.empty()
                : Optional.of("Spark's home " + home + " has no executable bin/spark-submit: set SPARK_HOME or"
                        + " separatrix.spark.home to a distribution of Spark 4.");
    }

    /** The site's spark-defaults.conf. Spark skips it when it is given a file of settings, as our drivers are. */
    Map<String, String> defaults() {
        Map<String, String> defaults = new HashMap<>();
        path(environment, "SPARK_CONF_DIR")
                .or(() -> Optional.ofNullable(home).map(directory -> directory.resolve("conf")))
                .map(directory -> directory.resolve("spark-defaults.conf"))
                .filter(Files::isRegularFile)
                .map(Installation::read)
                .ifPresent(file -> file.stringPropertyNames()
                        .forEach(name ->
                                defaults.put(name, file.getProperty(name).strip())));
        return defaults;
    }

    private static Optional<Path> path(Map<String, String> environment, String variable) {
        return Optional.ofNullable(environment.get(variable))
                .filter(value -> !value.isBlank())
                .map(Path::of);
    }

    private static Properties read(Path file) {
        try (Reader reader = Files.newBufferedReader(file)) {
            var properties = new Properties();
            properties.load(reader);
            return properties;
        } catch (IOException unreadable) {
            throw new IllegalArgumentException("Spark's " + file + " cannot be read: " + unreadable, unreadable);
        }
    }
}
