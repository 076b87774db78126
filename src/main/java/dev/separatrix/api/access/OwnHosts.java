package dev.separatrix.api.access;

import dev.separatrix.circuit.Wording;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.springframework.boot.diagnostics.FailureAnalyzedException;

/** The names of this service: those of loopback and those that the operator lists, on any port. None is looked up. */
final class OwnHosts {
    /** A Host header or an origin. An opaque origin, which is sent as "null", names no host. */
    private static final Pattern ADDRESS =
            Pattern.compile("(?!null$)(?:https?://)?(\\[[0-9a-f:.]++]|[a-z0-9_.-]*[a-z0-9_-])\\.?(?::\\d*+)?/?");

    private static final Pattern LOOPBACK =
            Pattern.compile("localhost|127(\\.(25[0-5]|2[0-4]\\d|1?\\d?\\d)){3}|\\[[0:]*:0*1]");

    private final Set<String> allowed;

    OwnHosts(List<String> allowedHosts) {
        allowed = allowedHosts.stream()
                .filter(entry -> !entry.isBlank())
                .map(entry -> name(entry).orElseThrow(() -> notAHost(entry)))
                .collect(Collectors.toUnmodifiableSet());
    }

    boolean includes(String address) {
        return name(address)
                .filter(name -> allowed.contains(name) || LOOPBACK.matcher(name).matches())
                .isPresent();
    }

    static boolean same(String address, String other) {
        return name(address).isPresent() && name(address).equals(name(other));
    }

    private static Optional<String> name(String address) {
        Matcher matcher = ADDRESS.matcher(address.strip().toLowerCase(Locale.ROOT));
        return matcher.matches() ? Optional.of(matcher.group(1)) : Optional.empty();
    }

    private static FailureAnalyzedException notAHost(String entry) {
        return new FailureAnalyzedException(
                "separatrix.access.allowed-hosts lists " + Wording.quote(entry) + ", which is not a host's name.",
                "List names such as sim.example.org, without wildcards or paths. To answer under any name, set keys or"
                        + " separatrix.access.open=true.");
    }
}
