package dev.separatrix.spark;

import dev.separatrix.contract.Cluster;
import dev.separatrix.spark.wire.Slots;
import dev.separatrix.support.Cancellation;
import java.util.Map;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A Spark cluster. Each connection is one Spark application, whose driver is a child of this process. */
public final class SparkCluster implements Cluster {
    private static final Logger LOG = LoggerFactory.getLogger(SparkCluster.class);
    private static final double START_SECONDS = 10;

    /** Kubernetes and YARN must first place and start a container. */
    private static final double CONTAINER_START_SECONDS = 30;

    private final Master master;
    private final Slots slots;
    private final Launcher launcher;
    private final Failures failures;
    private final Patience patience;

    /** Contacts nothing. Throws an {@link IllegalArgumentException} for settings that cannot work. */
    public SparkCluster(SparkOptions options) {
        this(options, System.getenv());
    }

    SparkCluster(SparkOptions options, Map<String, String> environment) {
        master = new Master(options.master());
        Installation installation = Installation.find(options.home(), environment);
        var settings = new DriverSettings(master, installation, options.conf());
        var secrets = new Secrets(settings.properties());
        slots = new Sizing(master, settings.properties()).slots(options);
        launcher = new Launcher(installation, settings, secrets);
        failures = new Failures(master, secrets);
        patience = new Patience(options.startTimeout(), System::nanoTime);
        LOG.info(
                "Planning for {} slots of {} MB on Spark at {}",
                slots.count(),
                slots.bytes() >> 20,
                secrets.hide(master.address()));
    }

    /** Why this machine cannot launch a driver. */
    public Optional<String> fault() {
        return launcher.installation().fault();
    }

    @Override
    public Capacity capacity() {
        double start = master.standalone() || master.local() ? START_SECONDS : CONTAINER_START_SECONDS;
        return new Capacity(slots.count(), slots.bytes(), start);
    }

    /** Returns while the driver is still starting. */
    @Override
    public Connection connect(Cancellation cancellation) {
        cancellation.check();
        DriverProcess driver = launcher.launch();
        LOG.info("Launched the Spark driver as process {}", driver.pid());
        return new SparkConnection(driver, new Watch(driver, failures, patience), slots, cancellation);
    }
}
