package dev.pdeservice.pde.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;

class TeamTest {
    private static final long COSTLY = 1 << 20;
    private final Cores cores = new Cores(3);

    private Team team(int threads, BooleanSupplier cancelled) {
        return new Team(cores, threads, cancelled).holdingCore();
    }

    @Test
    void everyIndexIsVisitedOnceInEachOfManyLoops() {
        try (Team team = team(3, () -> false)) {
            for (int count = 0; count < 400; count++) {
                int[] visits = new int[count];
                team.forRanges(count, 1000, count % 2 == 1, (member, from, to) -> {
                    for (int index = from; index < to; index++) {
                        visits[index]++;
                    }
                });
                assertThat(Arrays.stream(visits).allMatch(visit -> visit == 1)).isTrue();
            }
        }
    }

    @Test
    void idleCoresJoinALargeLoopUnderTheirOwnNumbers() {
        Set<Integer> members = ConcurrentHashMap.newKeySet();
        CountDownLatch allThere = new CountDownLatch(3);
        try (Team team = team(8, () -> false)) {
            team.forRanges(3, COSTLY, (member, from, to) -> {
                members.add(member);
                allThere.countDown();
                await(allThere);
            });
            assertThat(members).containsExactlyInAnyOrder(0, 1, 2);
            assertThat(team.threadsUsed()).isEqualTo(3);
        }
    }

    @Test
    void coresOfOtherSolvesAreNotBorrowed() {
        try (Team first = team(3, () -> false);
                Team second = team(3, () -> false);
                Team third = team(3, () -> false)) {
            for (Team team : new Team[] {first, second, third}) {
                team.forRanges(
                        1000, COSTLY, (member, from, to) -> assertThat(member).isZero());
                assertThat(team.threadsUsed()).isEqualTo(1);
            }
        }
        assertThat(cores.anyIdle()).isTrue();
    }

    @Test
    void aHelperGivesItsCoreBackWhenOtherSolvesStart() {
        AtomicIntegerArray ranges = new AtomicIntegerArray(2);
        CountDownLatch crowded = new CountDownLatch(1);
        try (Team team = team(2, () -> false)) {
            team.forRanges(100, COSTLY, (member, from, to) -> {
                ranges.incrementAndGet(member);
                if (member == 1) {
                    cores.occupy();
                    cores.occupy();
                    crowded.countDown();
                }
                await(crowded);
            });
        }
        assertThat(ranges).containsExactly(99, 1);
    }

    @Test
    void theFailureOfTheLowestRangeIsThrownAndTheTeamGoesOn() {
        try (Team team = team(3, () -> false)) {
            for (int repeat = 0; repeat < 50; repeat++) {
                boolean backwards = repeat % 2 == 1;
                assertThatThrownBy(() -> team.forRanges(90, COSTLY, backwards, (member, from, to) -> {
                            if (from >= 29) {
                                throw new IllegalStateException("at " + from);
                            }
                        }))
                        .hasMessage("at 29");
            }
        }
    }

    @Test
    void aLongLoopStopsSoonAfterItIsCancelled() {
        AtomicInteger done = new AtomicInteger();
        try (Team team = team(1, () -> done.get() >= 5)) {
            assertThatThrownBy(() -> team.forRanges(1000, COSTLY, (member, from, to) -> done.addAndGet(to - from)))
                    .isInstanceOf(CancellationException.class);
        }
        assertThat(done).hasValue(5);
    }

    @Test
    void aLoopInsideATaskStaysOnItsMember() {
        AtomicInteger visits = new AtomicInteger();
        try (Team team = team(3, () -> false)) {
            team.forRanges(
                    30,
                    COSTLY,
                    (outer, from, to) -> team.forRanges(7, COSTLY, (inner, first, last) -> {
                        assertThat(inner).isEqualTo(outer);
                        visits.addAndGet(last - first);
                    }));
        }
        assertThat(visits).hasValue(210);
    }

    private static void await(CountDownLatch latch) {
        try {
            assertThat(latch.await(30, TimeUnit.SECONDS)).isTrue();
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
