package dev.separatrix.spark;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Keeps the secrets among Spark's settings out of logs and error details. */
final class Secrets {
    private static final String SECRET_NAMES = "secret|password|token|credential|(access|account|api|private)[._-]?key";
    private static final Pattern ASSIGNMENT = Pattern.compile("([\\w.-]+)=[\"']?([^\\s\"'&;,]+)");
    private static final Pattern PASSWORD_IN_URL = Pattern.compile("://[^/\\s:@]*:([^/\\s@]+)@");

    /** A setting such as spark.security.credentials.hive.enabled has a secret's name, and no secret. */
    private static final Pattern HARMLESS = Pattern.compile("(?i)true|false|.{0,2}");

    private final List<String> values = new ArrayList<>();

    Secrets(Map<String, String> properties) {
        String own = properties.get("spark.redaction.regex");
        Pattern names = Pattern.compile("(?i:" + SECRET_NAMES + ")" + (own == null ? "" : "|" + own));
        properties.forEach((name, value) -> {
            if (names.matcher(name).find()) {
                // The output is read line by line.
                value.lines().map(String::strip).forEach(values::add);
            }
            for (Matcher inner = ASSIGNMENT.matcher(value); inner.find(); ) {
                if (names.matcher(inner.group(1)).find()) {
                    values.add(inner.group(2));
                }
            }
            PASSWORD_IN_URL.matcher(value).results().forEach(url -> values.add(url.group(1)));
        });
        values.removeIf(HARMLESS.asMatchPredicate());
        // One secret may contain another.
        values.sort(Comparator.comparingInt(String::length).reversed());
    }

    String hide(String text) {
        String hidden = text;
        for (String value : values) {
            hidden = hidden.replace(value, "[hidden]");
        }
        return hidden;
    }
}
