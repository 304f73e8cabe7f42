package dev.ruin.gateway;

import jakarta.inject.Singleton;

/**
 * Whether the gateway has read what Kafka holds. It stays ready through an outage of Kafka, so that
 * clients still read their jobs and are told when to retry.
 */
@Singleton
public final class Gate {
  private volatile boolean open;

  void open() {
    open = true;
  }

  public boolean isOpen() {
    return open;
  }

  /** Refuses with 503 while the gateway starts. */
  public void pass() {
    if (!open) {
      throw Refusals.unavailable("The gateway is starting, or is waiting for Kafka.");
    }
  }
}
