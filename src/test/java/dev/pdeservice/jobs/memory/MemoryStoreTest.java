package dev.pdeservice.jobs.memory;

import static dev.pdeservice.jobs.Client.ANONYMOUS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.pdeservice.jobs.BusyException;
import dev.pdeservice.jobs.Job;
import dev.pdeservice.jobs.JobStore;
import dev.pdeservice.jobs.UnavailableException;
import dev.pdeservice.jobs.UnavailableException.Reason;
import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.InvalidProblemException;
import java.time.Duration;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class MemoryStoreTest {
    @AutoClose
    private final Rig rig = new Rig();

    @Test
    void aJobExpiresAfterItsRetentionAndIsToldFromOneThatNeverWas() {
        String id = rig.solved(1000);
        rig.pass(Rig.RETENTION.minusMillis(1));
        assertThat(rig.store.find(id)).isPresent();

        rig.pass(Duration.ofMillis(1));

        assertThat(absence(id)).isEqualTo(Reason.EXPIRED);
        assertThat(absence("other")).isEqualTo(Reason.NOT_FOUND);
        assertThat(rig.store.bytes()).isZero();
    }

    @Test
    void aJobThatHasNotEndedNeverExpires() {
        String id = rig.running();
        rig.pass(Duration.ofDays(9));
        assertThat(rig.store.find(id)).isPresent();
    }

    @Test
    void aFullStoreRefusesNewJobsRatherThanDropAFreshResult() {
        String id = rig.solved(600_000);
        rig.pass(Duration.ofMinutes(4));

        BusyException busy = catchThrowableOfType(BusyException.class, () -> rig.solved(600_000));

        assertThat(busy.retryAfter()).isEqualTo(Duration.ofMinutes(6));
        assertThat(rig.store.solution(id)).isPresent();
    }

    @Test
    void pastTheMinimumRetentionTheOldestResultsMakeRoomAndNoMore() {
        String oldest = rig.solved(400_000);
        String newer = rig.solved(400_000);
        rig.pass(Rig.MIN_RETENTION);

        rig.solved(400_000);

        assertThat(absence(oldest)).isEqualTo(Reason.EXPIRED);
        assertThat(rig.store.solution(newer)).isPresent();
    }

    @Test
    void aRefusedJobCostsNobodyAResult() {
        String old = rig.solved(100_000);
        rig.pass(Rig.MIN_RETENTION);
        rig.solved(800_000);

        assertThatThrownBy(() -> rig.solved(800_000)).isInstanceOf(BusyException.class);
        assertThat(rig.store.solution(old)).isPresent();
    }

    @Test
    void roomIsSetAsideForAResultUntilItsJobIsCancelled() {
        Job job = rig.submit(Rig.LARGE, 600_000, false, Rig::endless);
        assertThatThrownBy(() -> rig.solved(600_000)).isInstanceOf(BusyException.class);

        rig.jobs.cancel(ANONYMOUS, job.id());

        assertThat(rig.store.solution(rig.solved(600_000))).isPresent();
    }

    @Test
    void aResultThatCouldNeverFitIsTooLarge() {
        InvalidProblemException refusal = catchThrowableOfType(
                InvalidProblemException.class, () -> rig.submit(Rig.LARGE, Long.MAX_VALUE, false, Rig::quick));

        assertThat(refusal.faults()).extracting(Fault::code).containsExactly(Fault.Code.TOO_LARGE);
    }

    @Test
    void pagesNeitherRepeatNorSkipWhileJobsComeAndGo() {
        String first = rig.solved(16);
        String second = rig.solved(16);
        String third = rig.solved(16);
        String fourth = rig.solved(16);

        JobStore.Page page = rig.store.list(ANONYMOUS, new JobStore.Query(null, null, 2, null));
        rig.solved(16);
        rig.jobs.delete(ANONYMOUS, third);
        JobStore.Page rest = rig.store.list(ANONYMOUS, new JobStore.Query(null, null, 2, page.next()));

        assertThat(page.jobs()).extracting(Job::id).containsExactly(fourth, third);
        assertThat(rest.jobs()).extracting(Job::id).containsExactly(second, first);
        assertThat(rest.next()).isNull();
    }

    private Reason absence(String id) {
        return catchThrowableOfType(UnavailableException.class, () -> rig.jobs.job(ANONYMOUS, id))
                .reason();
    }
}
