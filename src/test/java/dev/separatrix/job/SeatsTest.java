package dev.separatrix.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.separatrix.job.Seats.Seat;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SeatsTest {
    private final Seats seats = new Seats(1, 1, 1);

    @Test
    void aFreedSlotGoesToTheJobThatWaitsForItAndNotToOneOnTrial() throws Exception {
        Seat running = take(Lane.SLOT);
        Seat tried = take(Lane.TRIAL);
        var waiting = waitingFor(Lane.SLOT);

        running.close();

        assertThat(tried.moveToSlot()).isFalse();
        waiting.get().orElseThrow().close();
        assertThat(tried.moveToSlot()).isTrue();
        assertThat(take(Lane.TRIAL).lane()).isEqualTo(Lane.TRIAL);
    }

    @Test
    void ofTwoJobsOnTrialTheOlderGetsTheSlot() {
        var roomForTwo = new Seats(1, 2, 1);
        Seat newer = roomForTwo.take(Lane.TRIAL).orElseThrow();
        Seat older = roomForTwo.take(Lane.TRIAL).orElseThrow();
        newer.holdJobOf(Instant.ofEpochSecond(2));
        older.holdJobOf(Instant.ofEpochSecond(1));

        assertThat(newer.moveToSlot()).isFalse();
        assertThat(older.moveToSlot()).isTrue();
        assertThat(newer.isNextInLine()).isTrue();
    }

    @Test
    void anIsolatedJobDrivesOutAllButSmallOnesUntilItIsCleared() throws Exception {
        Seat suspect = take(Lane.SLOT);
        Seat other = take(Lane.TRIAL);

        assertThat(suspect.isolate(() -> true)).isTrue();

        assertThat(other.isolate(() -> true)).isFalse();
        assertThat(other.mustLeave()).isTrue();
        assertThat(suspect.mustLeave() || take(Lane.SMALL).mustLeave()).isFalse();
        other.close();
        var next = waitingFor(Lane.TRIAL);
        suspect.endIsolation();
        assertThat(next.get()).isPresent();
    }

    @Test
    void closingTurnsAwayThoseWhoWait() throws Exception {
        Seat running = take(Lane.SLOT);
        var waiting = waitingFor(Lane.SLOT);

        seats.close();

        assertThat(waiting.get()).isEmpty();
        assertThat(running.mustLeave()).isTrue();
    }

    @Test
    void aBusyLaneKeepsOnlyTheNewestCandidatesAndRunsEachOnOneSeat() {
        var pool = new LanePool(Lane.SLOT, seats, 2, new ThreadLocal<>());
        List<Integer> ran = new CopyOnWriteArrayList<>();
        Seat running = take(Lane.SLOT);

        IntStream.range(0, 100).forEach(candidate -> pool.execute(() -> ran.add(candidate)));
        running.close();

        Client.eventually(() -> ran, List.of(0, 98, 99)::equals);
        pool.shutdown();
    }

    private Seat take(Lane lane) {
        return seats.take(lane).orElseThrow();
    }

    private FutureTask<Optional<Seat>> waitingFor(Lane lane) {
        var seat = new FutureTask<>(() -> seats.take(lane));
        var thread = new Thread(seat);
        thread.start();
        Client.eventually(thread::getState, state -> state == Thread.State.WAITING || state == Thread.State.TERMINATED);
        assertThat(seat).isNotDone();
        return seat;
    }
}
