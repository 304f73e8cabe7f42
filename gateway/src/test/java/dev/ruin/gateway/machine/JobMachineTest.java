package dev.ruin.gateway.machine;

import static dev.ruin.gateway.machine.Samples.JOB;
import static dev.ruin.gateway.machine.Samples.NOW;
import static dev.ruin.gateway.machine.Samples.source;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ruin.contract.input.Limits;
import dev.ruin.contract.result.Estimate;
import dev.ruin.contract.result.Problem;
import dev.ruin.protocol.job.Job;
import dev.ruin.protocol.job.State;
import dev.ruin.protocol.message.Event;
import dev.ruin.protocol.message.JobRef;
import dev.ruin.protocol.message.Lane;
import dev.ruin.protocol.message.Piece;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class JobMachineTest {
  private static final long OVERDUE = 30_000;
  private static final Problem BROKEN = Problem.of(500, "Model failure", "It broke.");

  private final List<Effect.Send> sent = new ArrayList<>();
  private final List<Job> published = new ArrayList<>();
  private final List<JobRef> stops = new ArrayList<>();
  private OpenJob job;
  private long now = NOW.toEpochMilli();
  private int window = 8;

  @Test
  void anyOrderWindowLossAndRepetitionGivesTheSameBitsAndSequence() {
    Set<Long> lastSequences = new HashSet<>();
    for (int seed = 0; seed < 100; seed++) {
      Random random = new Random(seed);
      sent.clear();
      published.clear();
      submit(3);
      while (job != null) {
        window = 2 + random.nextInt(40);
        if (sent.isEmpty()) {
          pass(16 * OVERDUE);
          continue;
        }
        int index = random.nextInt(sent.size());
        Effect.Send send = random.nextInt(4) == 0 ? sent.get(index) : sent.remove(index);
        if (random.nextInt(10) > 0) {
          now += random.nextInt(100);
          answer(send.work().piece());
        }
      }
      assertThat(last().state()).isEqualTo(State.SUCCEEDED);
      assertThat(last().result()).isEqualTo(Samples.expected(3));
      assertThat(published)
          .extracting(each -> each.progress().sequence())
          .isSorted()
          .doesNotHaveDuplicates();
      assertThat(published.stream().map(Job::state).distinct())
          .containsExactly(State.QUEUED, State.RUNNING, State.SUCCEEDED);
      lastSequences.add(last().progress().sequence());
    }
    assertThat(lastSequences).hasSize(1);
  }

  @Test
  void aMissingShardStopsTheJobAtItsWindow() {
    submit(1);
    answer(Piece.plan(0));
    for (int shard = 1; shard < sent.size() - 1; shard++) {
      answer(new Piece(0, 0, shard));
    }
    assertThat(sent).hasSize(1 + window);
  }

  @Test
  void aSweepIsPlannedAWindowAtATime() {
    submit(100);
    assertThat(sent)
        .extracting(send -> send.work().piece())
        .isEqualTo(IntStream.range(0, 8).mapToObj(Piece::plan).toList());
  }

  @Test
  void aCostlyPlanMovesToTheLongLaneOnce() {
    submit(1);
    apply(new Event.Deferred(source(Piece.plan(0))));
    apply(new Event.Deferred(source(Piece.plan(0))));

    assertThat(sent).extracting(Effect.Send::lane).containsExactly(Lane.SHORT, Lane.LONG);
    assertThat(last().state()).isEqualTo(State.RUNNING);
  }

  @Test
  void onlyWhatIsUnansweredIsSentAgainAndEverLessOften() {
    window = 3;
    submit(1);
    answer(Piece.plan(0));
    answer(new Piece(0, 0, 1));
    sent.clear();

    pass(OVERDUE - 1);
    assertThat(sent).isEmpty();
    pass(1);
    assertThat(sent).extracting(send -> send.work().piece().shard()).containsExactly(0, 2);
    pass(2 * OVERDUE - 1);
    assertThat(sent).hasSize(2);
    pass(1);
    assertThat(sent).extracting(send -> send.work().resends()).containsExactly(1, 1, 2, 2);
  }

  @Test
  void snapshotsAreHeldBackButNotLost() {
    submit(1);
    answer(Piece.plan(0));
    answer(new Piece(0, 0, 0));
    answer(new Piece(0, 0, 1));
    assertThat(published).hasSize(2);

    pass(300);
    assertThat(published).hasSize(3);
    assertThat(last().result().estimates()).extracting(Estimate::paths).contains(200L);
    assertThat(job.due(now + 1000)).isFalse();
  }

  @Test
  void aCancelledJobKeepsItsBestResultAndStopsItsWork() {
    submit(1);
    answer(Piece.plan(0));
    answer(new Piece(0, 0, 0));
    apply(new Event.Cancelled(JOB));

    assertThat(last().state()).isEqualTo(State.CANCELLED);
    assertThat(last().result().estimates()).extracting(Estimate::paths).contains(100L);
    assertThat(stops).containsExactly(JOB);
  }

  @Test
  void aFailureCountsOnlyForAPieceThatIsStillNeeded() {
    submit(1);
    answer(Piece.plan(0));
    answer(new Piece(0, 0, 0));
    apply(new Event.Failed(source(new Piece(0, 0, 0)), BROKEN));
    assertThat(job).isNotNull();

    apply(new Event.Failed(source(new Piece(0, 0, 1)), BROKEN));
    assertThat(last().error()).isEqualTo(BROKEN);
    assertThat(last().result()).isNull();
    assertThat(stops).containsExactly(JOB);
  }

  @Test
  void eventsOfADeletedJobWithTheSameIdAreIgnored() {
    submit(1);
    OpenJob before = job;
    JobRef earlier = new JobRef(JOB.id(), NOW.minusSeconds(1).toString());
    apply(Samples.reply(new Event.Source(earlier, Piece.plan(0), Samples.RELEASE, 0)));
    apply(new Event.Cancelled(earlier));
    apply(new Event.Deleted(earlier));
    apply(Samples.submitted(2));

    assertThat(job).isSameAs(before);
  }

  @Test
  void aNewReleaseStartsAfreshAndTwoSideBySideFailTheJob() {
    submit(1);
    answer(Piece.plan(0));
    answer(new Piece(0, 0, 0));
    long sequence = job.sequence();

    apply(Samples.reply(new Event.Source(JOB, new Piece(0, 0, 1), "new", 0)));
    assertThat(job.scenarios().get(0).planned()).isNull();
    assertThat(job.sequence()).isGreaterThan(sequence);
    answer(Piece.plan(0));
    assertThat(job.scenarios().get(0).planned()).isNull();

    for (String release : List.of(Samples.RELEASE, "new", Samples.RELEASE)) {
      apply(Samples.reply(new Event.Source(JOB, Piece.plan(0), release, 1)));
    }
    assertThat(last().error().detail()).contains("new", Samples.RELEASE, "side by side");
  }

  @Test
  void estimatesThatOnlyTheModelCanCountAreLimitedToo() {
    take(
        JobMachine.submit(
            Samples.submitted(JOB, 2, new Limits(9, 9, 9, 9, 3, 9, 9)), conditions()));
    answer(Piece.plan(0));
    answer(Piece.plan(1));

    assertThat(last().error().status()).isEqualTo(422);
    assertThat(last().error().detail()).contains("the limit is 3");
  }

  private void submit(int scenarios) {
    take(JobMachine.submit(Samples.submitted(scenarios), conditions()));
  }

  private void answer(Piece piece) {
    apply(Samples.reply(source(piece)));
  }

  private void apply(Event event) {
    take(JobMachine.apply(job, event, Instant.ofEpochMilli(now), conditions()));
  }

  private void pass(long millis) {
    now += millis;
    if (job.due(now)) {
      take(JobMachine.tick(job, conditions()));
    }
  }

  private Conditions conditions() {
    return new Conditions(now, window, OVERDUE);
  }

  private Job last() {
    return published.get(published.size() - 1);
  }

  private void take(Step step) {
    job = step.job();
    for (Effect effect : step.effects()) {
      if (effect instanceof Effect.Send send) {
        sent.add(send);
      } else if (effect instanceof Effect.Publish publish) {
        published.add(publish.job());
      } else if (effect instanceof Effect.Stop stop) {
        stops.add(stop.job());
      }
    }
  }
}
