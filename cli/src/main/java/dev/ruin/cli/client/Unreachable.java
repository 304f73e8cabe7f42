package dev.ruin.cli.client;

import org.jspecify.annotations.Nullable;

/** No gateway answered, or what answered was no gateway. */
public final class Unreachable extends RuntimeException {
  Unreachable(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
