package dev.separatrix.simulation.request;

import dev.separatrix.circuit.Wording;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The query that a URL spells. */
final class UrlQuery {
    static final List<String> NAMES =
            List.of("amplitude", "observable", "probabilities", "clbits", "projector", "shots");

    private UrlQuery() {}

    /** The one parameter that gives the query. */
    static Optional<String> nameIn(UrlParameters url) {
        if (url.values().containsKey("shots")) {
            return Optional.of("shots");
        }
        List<String> given = NAMES.stream().filter(url.values()::containsKey).toList();
        if (given.size() > 1) {
            throw UrlParameters.refuse(given.get(1), "A job has one query, and '" + given.get(0) + "' gives another.");
        }
        return given.stream().findFirst();
    }

    static QuerySpec read(String name, UrlParameters url) {
        return switch (name) {
            case "amplitude" -> new QuerySpec("amplitudes", null, url.items(name), null, null, null, null);
            case "observable" -> {
                var terms = ObservableText.parse(url.text(name).orElseThrow());
                yield new QuerySpec("expectation", null, null, terms, null, null, null);
            }
            case "probabilities" -> new QuerySpec("probabilities", null, null, null, numbers(name, url), null, null);
            case "clbits" -> new QuerySpec("probabilities", null, null, null, null, numbers(name, url), null);
            case "projector" -> new QuerySpec("projector", projectors(name, url), null, null, null, null, null);
            default -> new QuerySpec("samples", null, null, null, null, null, null);
        };
    }

    private static int[] numbers(String name, UrlParameters url) {
        return url.items(name).stream()
                .mapToInt(item -> (int) UrlParameters.integer(name, item, 0, Integer.MAX_VALUE))
                .toArray();
    }

    private static Map<String, ProjectorSpec> projectors(String name, UrlParameters url) {
        var projectors = new LinkedHashMap<String, ProjectorSpec>();
        for (String item : url.items(name)) {
            String[] parts = item.split(":", 2);
            if (parts.length != 2) {
                throw UrlParameters.refuse(name, Wording.quote(item) + " is not qubit:state, as in 0:1,3:+.");
            }
            if (projectors.put(parts[0], ProjectorSpec.named(parts[1], "/query")) != null) {
                throw UrlParameters.refuse(name, "Qubit " + Wording.quote(parts[0]) + " may be listed only once.");
            }
        }
        return projectors;
    }
}
