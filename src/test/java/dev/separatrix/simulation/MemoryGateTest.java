package dev.separatrix.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.separatrix.support.Cancellation;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class MemoryGateTest {
    /** Gives up rather than wait. */
    private static final Cancellation IMPATIENT = () -> true;

    private final MemoryGate gate = new MemoryGate(1600);

    @Test
    void longContractionsLeaveRoomForShortOnes() {
        gate.reserve(1000, true, IMPATIENT);
        assertThatThrownBy(() -> gate.reserve(501, true, IMPATIENT)).isInstanceOf(CancellationException.class);
        gate.reserve(500, true, IMPATIENT);
        gate.reserve(100, false, IMPATIENT);

        assertThatThrownBy(() -> gate.reserve(1, false, IMPATIENT)).isInstanceOf(CancellationException.class);
        assertThat(gate.reservedBytes()).isEqualTo(1600);
        assertThat(gate.waiting()).isZero();
    }

    @Test
    void aLargeContractionIsPassedOnlyByShortOnes() {
        MemoryGate.Reservation running = gate.reserve(100, true, IMPATIENT);
        var whole = CompletableFuture.supplyAsync(() -> gate.reserve(1600, true, Cancellation.NEVER));
        await().until(() -> gate.waiting() == 1);

        assertThatThrownBy(() -> gate.reserve(100, true, IMPATIENT)).isInstanceOf(CancellationException.class);
        gate.reserve(100, false, IMPATIENT).release();
        assertThat(whole).isNotDone();
        running.release();
        whole.join();
        assertThat(gate.reservedBytes()).isEqualTo(1600);
    }
}
