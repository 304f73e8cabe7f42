package dev.ruin.local;

/** Why the platform cannot start, in words for its user. */
public final class LaunchFailure extends RuntimeException {
  LaunchFailure(String message) {
    super(message);
  }

  public LaunchFailure(String message, Throwable cause) {
    super(message, cause);
  }
}
