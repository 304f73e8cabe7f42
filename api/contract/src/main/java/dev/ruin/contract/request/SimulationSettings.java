package dev.ruin.contract.request;

import java.util.OptionalLong;

/**
 * When a simulation stops: after {@code paths} if they are given, and otherwise at {@code
 * relativeError} or {@code maxPaths}, whichever comes first.
 */
public record SimulationSettings(
    OptionalLong seed, double relativeError, OptionalLong maxPaths, OptionalLong paths) {
  public static final SimulationSettings DEFAULT =
      new SimulationSettings(
          OptionalLong.empty(), 0.01, OptionalLong.empty(), OptionalLong.empty());
}
