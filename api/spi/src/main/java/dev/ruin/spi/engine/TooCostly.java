package dev.ruin.spi.engine;

import dev.ruin.contract.result.Refusal;

/** Exact work is past the cost limit, or there is no exact method. */
final class TooCostly extends RuntimeException {
  TooCostly(String reason) {
    super(reason, null, false, false);
  }

  Refusal refusal() {
    return Refusal.of("method", String.valueOf(getMessage()));
  }
}
