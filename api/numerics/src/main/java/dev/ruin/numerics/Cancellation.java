package dev.ruin.numerics;

import java.util.concurrent.CancellationException;

/** Long work stops when its thread is interrupted. */
public final class Cancellation {
  private Cancellation() {}

  /** Call this at least every 100 ms of work; it costs one memory read. */
  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("The calculation was cancelled.");
    }
  }
}
