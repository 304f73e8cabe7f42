package dev.ruin.gateway.job;

import dev.ruin.gateway.Gate;
import dev.ruin.gateway.GatewaySettings;
import dev.ruin.gateway.view.JobView;
import dev.ruin.protocol.message.Event;
import dev.ruin.protocol.message.JobRef;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;

/** Deletes jobs that ended longer ago than the retention. Every replica does; that is harmless. */
@Singleton
public final class Retention {
  private static final int MOST_AT_ONCE = 10_000;
  private static final Duration USUAL_PERIOD = Duration.ofSeconds(20);

  private final Gate gate;
  private final JobView view;
  private final EventLog log;
  private final Duration retention;

  Retention(Gate gate, JobView view, EventLog log, GatewaySettings settings) {
    this.gate = gate;
    this.view = view;
    this.log = log;
    retention = settings.jobs().retention();
  }

  public Duration period() {
    return retention.compareTo(USUAL_PERIOD) < 0 ? Duration.ofSeconds(1) : USUAL_PERIOD;
  }

  /** What fails now is found again by the next sweep. */
  public void sweep() {
    if (gate.isOpen()) {
      for (JobRef job : view.endedBefore(Instant.now().minus(retention), MOST_AT_ONCE)) {
        if (log.append(job, new Event.Deleted(job)).isCompletedExceptionally()) {
          return;
        }
      }
    }
  }
}
