package dev.separatrix.spark;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a master's address says about the cluster. */
record Master(String address) {
    private static final String STANDALONE = "spark://";
    private static final Pattern LOCAL = Pattern.compile("local(?:\\[(\\*|[1-9]\\d{0,3})(?:\\s*,\\s*\\d+)?])?");
    private static final Pattern LOOPBACK = Pattern.compile("(?i)(localhost|127(\\.\\d+){3}):\\d+");

    Master {
        if (address.startsWith(STANDALONE) && !Arrays.stream(hosts(address)).allMatch(Master::hasHostAndPort)) {
            throw new IllegalArgumentException(
                    "separatrix.spark.master must give a host and a port, as in spark://host:7077, not " + address);
        }
    }

    boolean standalone() {
        return address.startsWith(STANDALONE);
    }

    /** Whether the tasks run in the driver's own process. */
    boolean local() {
        return LOCAL.matcher(address).matches();
    }

    int localThreads() {
        Matcher matcher = LOCAL.matcher(address);
        String threads = matcher.matches() ? matcher.group(1) : null;
        if (threads == null) {
            return 1;
        }
        return threads.equals("*") ? Runtime.getRuntime().availableProcessors() : Integer.parseInt(threads);
    }

    /** Whether no other machine takes part. A Kubernetes API on loopback may be a tunnel, so it does not count. */
    boolean onThisMachine() {
        return local() || (standalone() && Arrays.stream(hosts(address)).allMatch(LOOPBACK.asMatchPredicate()));
    }

    private static String[] hosts(String address) {
        return address.substring(STANDALONE.length()).split(",", -1);
    }

    private static boolean hasHostAndPort(String host) {
        try {
            var uri = new URI(STANDALONE + host);
            return uri.getHost() != null && uri.getPort() > 0 && uri.getPort() <= Character.MAX_VALUE;
        } catch (URISyntaxException malformed) {
            return false;
        }
    }
}
