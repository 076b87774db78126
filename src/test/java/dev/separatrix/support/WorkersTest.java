package dev.separatrix.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class WorkersTest {
    @Property(tries = 50, seed = "1")
    void nestedLoopsRunEachItemOnce(
            @ForAll @IntRange(max = 40) int count, @ForAll @IntRange(min = 1, max = 4) int threads) {
        Workers workers = Workers.of(threads);
        var total = new AtomicInteger();
        workers.forEach(count, outer -> workers.forEach(outer, inner -> total.incrementAndGet()));
        assertThat(total).hasValue(count * (count - 1) / 2);
    }

    @Test
    void aFailureReachesTheCaller() {
        assertThatThrownBy(() -> Workers.of(3).forEach(1000, item -> {
                    if (item == 500) {
                        throw new IllegalStateException("item 500");
                    }
                }))
                .hasMessage("item 500");
    }

    @Test
    void cancellationStopsTheLoop() {
        var done = new AtomicInteger();
        Workers workers = Workers.of(2).cancelledBy(() -> done.get() >= 10);
        assertThatThrownBy(() -> workers.forEach(1000, item -> done.incrementAndGet()))
                .isInstanceOf(CancellationException.class);
        assertThat(done.get()).isLessThan(13);
    }
}
