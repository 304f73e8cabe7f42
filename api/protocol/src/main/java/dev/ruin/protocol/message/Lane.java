package dev.ruin.protocol.message;

import java.util.Locale;

/** Each model has a topic and threads for either kind of work, so short never waits for long. */
public enum Lane {
  SHORT,
  LONG;

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
