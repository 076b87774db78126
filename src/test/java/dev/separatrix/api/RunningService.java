package dev.separatrix.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.separatrix.SeparatrixApplication;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The real application on a loopback port, with one job slot and small limits, and a client that acts like curl. */
final class RunningService implements AutoCloseable {
    static final int QUEUE_LENGTH = 8;
    static final int BODY_LIMIT = 200_000;

    private static final HttpClient CLIENT = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();
    private static RunningService shared;

    record Reply(int status, HttpHeaders headers, String body) {
        JsonNode json() {
            return JsonMapper.shared().readTree(body);
        }

        String text(String pointer) {
            return json().requiredAt(pointer).asString();
        }

        double number(String pointer) {
            return json().requiredAt(pointer).doubleValue();
        }

        String header(String name) {
            return headers.firstValue(name).orElse("");
        }
    }

    private final ConfigurableApplicationContext context;
    private final String secret;

    /** A further setting such as {@code --separatrix.job-slots=2} replaces the default of its name. */
    RunningService(Path dataDir, String... settings) {
        this(SpringApplication.run(SeparatrixApplication.class, arguments(dataDir, settings)), null);
    }

    private RunningService(ConfigurableApplicationContext context, String secret) {
        this.context = context;
        this.secret = secret;
    }

    static String[] arguments(Path dataDir, String... settings) {
        Stream<String> defaults = Stream.of(
                "--server.port=0",
                "--logging.level.root=warn",
                "--separatrix.data-dir=" + dataDir,
                "--separatrix.warm-up=false",
                "--separatrix.job-slots=1",
                "--separatrix.limits.queue-length=" + QUEUE_LENGTH,
                "--separatrix.limits.body-size=" + BODY_LIMIT + "B");
        var byName = new LinkedHashMap<String, String>();
        Stream.concat(defaults, Stream.of(settings)).forEach(setting -> byName.put(setting.split("=", 2)[0], setting));
        return byName.values().toArray(String[]::new);
    }

    /** The same service, through a client that sends this API key. */
    RunningService withKey(String key) {
        return new RunningService(context, key);
    }

    /** One service for all tests that leave it idle. It stops with the JVM. */
    static synchronized RunningService shared() {
        if (shared == null) {
            try {
                shared = new RunningService(Files.createTempDirectory(Path.of("target"), "service-"));
            } catch (IOException fault) {
                throw new UncheckedIOException(fault);
            }
        }
        return shared;
    }

    int port() {
        return context.getEnvironment().getRequiredProperty("local.server.port", Integer.class);
    }

    HttpRequest.Builder request(String path) {
        var request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port() + path))
                .timeout(Duration.ofMinutes(2));
        return secret == null ? request : request.header("Authorization", "Bearer " + secret);
    }

    /** The whole reply to a request that no client library would send. */
    String raw(String requestLine, String... headers) {
        try (var socket = new Socket(InetAddress.getLoopbackAddress(), port())) {
            String lines = Stream.of(headers).map(header -> header + "\r\n").collect(Collectors.joining());
            socket.getOutputStream().write((requestLine + " HTTP/1.0\r\n" + lines + "\r\n").getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    CompletableFuture<Reply> begin(HttpRequest.Builder request) {
        return CLIENT.sendAsync(request.build(), BodyHandlers.ofString())
                .thenApply(response -> new Reply(response.statusCode(), response.headers(), response.body()));
    }

    Reply send(HttpRequest.Builder request) {
        return begin(request).join();
    }

    Reply get(String path) {
        return send(request(path));
    }

    Reply delete(String path) {
        return send(request(path).DELETE());
    }

    Reply post(String path, String body) {
        return send(request(path)
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(BodyPublishers.ofString(body)));
    }

    /** Returns the job's path. */
    String submit(String parameters, String body) {
        Reply reply = post("/v1/jobs?" + parameters, body);
        if (reply.status() != 200 && reply.status() != 202) {
            throw new AssertionError("The job was not accepted: " + reply);
        }
        return reply.header("Location");
    }

    void awaitStatus(String job, String status) {
        Awaitility.await()
                .atMost(Duration.ofMinutes(1))
                .pollInterval(Duration.ofMillis(20))
                .until(() -> get(job).text("/status"), status::equals);
    }

    @Override
    public void close() {
        context.close();
    }
}
