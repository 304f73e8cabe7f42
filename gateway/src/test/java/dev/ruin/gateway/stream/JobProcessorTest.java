package dev.ruin.gateway.stream;

import static dev.ruin.gateway.machine.Samples.JOB;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ruin.contract.input.Json;
import dev.ruin.gateway.machine.Samples;
import dev.ruin.protocol.job.Job;
import dev.ruin.protocol.job.State;
import dev.ruin.protocol.kafka.Topics;
import dev.ruin.protocol.message.Event;
import dev.ruin.protocol.message.JobRef;
import dev.ruin.protocol.message.Piece;
import java.util.List;
import org.junit.jupiter.api.Test;

class JobProcessorTest {
  private final Partition partition = new Partition(List.of());

  @Test
  void aCrashAfterAnyWriteEndsWithTheSameRecord() {
    partition.process(Samples.submitted(2));
    partition.answer(Integer.MAX_VALUE);
    partition.process(new Event.Cancelled(JOB));

    assertThat(job(partition.last()).result()).isEqualTo(Samples.expected(2));
    assertEveryCrashEndsAlike();
  }

  @Test
  void aCrashDoesNotChangeWhatACancelledJobHad() {
    partition.process(Samples.submitted(2));
    partition.answer(15);
    partition.process(new Event.Cancelled(JOB));
    partition.answer(Integer.MAX_VALUE);

    assertThat(job(partition.last()).state()).isEqualTo(State.CANCELLED);
    assertEveryCrashEndsAlike();
  }

  @Test
  void workAndSnapshotsThatWereLostInACrashAreSentAgain() {
    partition.process(Samples.submitted(2));
    partition.answer(9);

    Partition revived = new Partition(partition.changelog);
    revived.tick();
    assertThat(job(revived.last()).state()).isEqualTo(State.RUNNING);
    revived.answer(Integer.MAX_VALUE);
    assertThat(job(revived.last()).result()).isEqualTo(Samples.expected(2));
  }

  @Test
  void anEndedJobLeavesOnlyAMarkThatStopsARepeatUntilItIsDeleted() {
    partition.process(Samples.submitted(1));
    partition.answer(Integer.MAX_VALUE);
    partition.confirming = true;
    partition.tick();
    assertThat(partition.keys()).containsExactly("ended/" + JOB.id());

    partition.out.clear();
    partition.process(Samples.submitted(1));
    partition.process(new Event.Deleted(new JobRef(JOB.id(), "2020-01-01T00:00:00Z")));
    assertThat(partition.out).isEmpty();

    partition.process(new Event.Deleted(JOB));
    assertThat(partition.published()).containsExactly((String) null);
    assertThat(partition.keys()).isEmpty();
  }

  @Test
  void deletingARunningJobStopsItAndLeavesNothing() {
    partition.process(Samples.submitted(1));
    partition.answer(5);
    partition.process(new Event.Deleted(JOB));
    partition.answer(Integer.MAX_VALUE);

    assertThat(partition.last()).isNull();
    assertThat(partition.out).extracting(Outgoing::topic).contains(Topics.STOPS);
    assertThat(partition.keys()).isEmpty();
  }

  @Test
  void aReplyThatMakesNoSenseFailsItsJobAndNotTheProcessor() {
    partition.process(Samples.submitted(1));
    partition.process(Samples.reply(Samples.source(Piece.plan(7))));

    assertThat(job(partition.last()).error().title()).isEqualTo("Unusable reply");
  }

  /** All that was sent is taken as lost, and the replay starts at the last event or well before. */
  private void assertEveryCrashEndsAlike() {
    for (int kept = 0; kept < partition.changelog.size(); kept++) {
      int interrupted = partition.changelog.get(kept).event();
      for (int committed : List.of(interrupted, interrupted / 2)) {
        Partition revived = new Partition(partition.changelog.subList(0, kept));
        revived.tick();
        partition.events.subList(committed, partition.events.size()).forEach(revived::process);

        assertThat(revived.last())
            .as("%s writes, from event %s", kept, committed)
            .isEqualTo(partition.last());
        assertThat(revived.keys()).containsExactly("ended/" + JOB.id(), "last/" + JOB.id());
      }
    }
  }

  private static Job job(String json) {
    return Json.read(json.getBytes(UTF_8), Job.class);
  }
}
