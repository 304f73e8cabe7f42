package dev.ruin.contract.request;

/** How a request wants its numbers to be got. */
public enum Method {
  /** Exact where that is possible within the cost limit, and otherwise by simulation. */
  AUTO,
  EXACT,
  SIMULATION
}
