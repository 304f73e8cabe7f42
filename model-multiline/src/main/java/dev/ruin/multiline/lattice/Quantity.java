package dev.ruin.multiline.lattice;

/** An expectation over the paths that are ruined. */
enum Quantity {
  RUIN,
  BY_CLAIM,
  BY_CREEPING,
  TIME,
  DEFICIT,
  /** Of e^(R·deficit). */
  FACTOR
}
