package dev.ruin.multiline.lattice;

/** An expectation over the paths that are ruined. */
enum Quantity {
  RUIN,
  BY_CLAIM,
  BY_CREEPING,
  TIME,
  DEFICIT,
  /** Of e^(R·deficit). */
  FACTOR;

  /** Its value when the surplus creeps through zero at the start. */
  double atOnce() {
    return this == RUIN || this == BY_CREEPING || this == FACTOR ? 1 : 0;
  }

  boolean isProbability() {
    return this == RUIN || this == BY_CLAIM || this == BY_CREEPING;
  }
}
