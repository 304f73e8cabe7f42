package dev.ruin.spi.simulation.period;

/** Takes note of a path's ruins. */
interface Ruins {
  /** The block's capitals {@code from} up to {@code to} are ruined by this loss in this period. */
  void add(int from, int to, double period, double loss, double logWeight);
}
