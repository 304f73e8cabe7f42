package dev.ruin.worker.crew;

import java.time.Duration;

/** Something for a {@link Crew} to do. It answers once, whichever of its methods comes first. */
public interface Assignment {
  String tenant();

  String job();

  /** Among the assignments of one job, the lowest goes first. */
  long order();

  Duration timeout();

  /** Does the work. It is interrupted after {@link #timedOut} or {@link #dropped}. */
  void run();

  void timedOut();

  /** The work is not wanted any more, at least from this worker. */
  void dropped();
}
