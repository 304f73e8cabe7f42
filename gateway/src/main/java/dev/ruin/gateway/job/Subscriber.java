package dev.ruin.gateway.job;

import dev.ruin.contract.result.Problem;
import dev.ruin.gateway.view.Snapshot;
import java.util.Optional;

/** One client's stream of a job. Its methods are called on the executor that it subscribed with. */
public interface Subscriber {
  /** Whether the connection takes more without buffering it. */
  boolean ready();

  void send(Snapshot snapshot);

  /**
   * Nothing more will be sent.
   *
   * @param early why, if the last state was not reached
   */
  void end(Optional<Problem> early);
}
