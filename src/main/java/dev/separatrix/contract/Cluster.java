package dev.separatrix.contract;

import dev.separatrix.network.Structure;
import dev.separatrix.network.Tensor;
import dev.separatrix.plan.Plan;
import dev.separatrix.support.Cancellation;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Other machines that run the slices of a plan. */
public interface Cluster {
    /**
     * What plans are made for.
     *
     * @param slots how many slices run at once, each on one core
     * @param bytesPerSlot the most that one of them may hold
     * @param startSeconds from {@link #connect} to the first slice
     */
    record Capacity(int slots, long bytesPerSlot, double startSeconds) {}

    /**
     * One contraction.
     *
     * @param start the slices that are already summed, if any
     * @param secondsPerSlice predicted, on one core
     */
    record Assignment(
            Structure structure,
            Plan plan,
            Precision precision,
            List<Tensor> inputs,
            @Nullable PartialSum start,
            double secondsPerSlice) {}

    /** One job's hold on the cluster. Closing it leaves nothing running. */
    interface Connection extends AutoCloseable {
        /**
         * Returns the sum of all slices. Several threads may call it at once.
         *
         * @param progress told of each longer sum of the first slices, by one thread at a time; it may keep them
         */
        Tensor contract(Assignment assignment, Consumer<PartialSum> progress);

        @Override
        void close();
    }

    Capacity capacity();

    /** Failures of the cluster, here and in the connection, are refusals that say what went wrong. */
    Connection connect(Cancellation cancellation);
}
