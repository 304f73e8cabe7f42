package dev.ruin.gateway.machine;

import dev.ruin.protocol.message.Event;
import dev.ruin.protocol.message.JobRef;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A job that has not ended.
 *
 * @param start null while it is queued
 */
public record OpenJob(
    Event.Submitted submitted, @Nullable Start start, List<Scenario> scenarios, Pace pace) {

  public static OpenJob of(Event.Submitted submitted, @Nullable Start start, Pace pace) {
    return new OpenJob(
        submitted, start, Collections.nCopies(submitted.scenarios(), Scenario.FRESH), pace);
  }

  public JobRef ref() {
    return submitted.job();
  }

  public OpenJob with(int index, Scenario scenario) {
    List<Scenario> changed = new ArrayList<>(scenarios);
    changed.set(index, scenario);
    return with(changed);
  }

  OpenJob with(List<Scenario> changed) {
    return new OpenJob(submitted, start, Collections.unmodifiableList(changed), pace);
  }

  OpenJob with(Pace changed) {
    return new OpenJob(submitted, start, scenarios, changed);
  }

  /** Whether {@link JobMachine#tick} has anything to do. */
  public boolean due(long now) {
    return now >= pace.overdueAt() || (now >= pace.publishAt() && sequence() > pace.published());
  }

  /** It follows from the stored state alone, so every gateway numbers the snapshots alike. */
  long sequence() {
    long sequence = start == null ? 1 : start.sequence();
    for (Scenario scenario : scenarios) {
      sequence += scenario.steps();
    }
    return sequence;
  }

  long estimates() {
    return scenarios.stream().mapToLong(Scenario::estimates).sum();
  }
}
