package dev.ruin.protocol.message;

/**
 * A part of a job that one worker does: a scenario's plan, or a shard of one of its experiments.
 */
public record Piece(int scenario, int experiment, int shard) {
  private static final int NONE = -1;

  public static Piece plan(int scenario) {
    return new Piece(scenario, NONE, NONE);
  }

  public boolean plans() {
    return experiment == NONE;
  }
}
