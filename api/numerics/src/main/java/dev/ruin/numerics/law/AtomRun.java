package dev.ruin.numerics.law;

/**
 * Atoms at first + k·gap with masses mass · e^(−k·decay), for k from 0 to below the count, which
 * may be +∞. A single atom has count 1.
 */
public record AtomRun(double first, double gap, double count, double mass, double decay) {
  public static AtomRun single(double position, double mass) {
    return new AtomRun(position, 0, 1, mass, 0);
  }

  /** The same atoms, with their masses times a weight. */
  public AtomRun weighted(double weight) {
    return new AtomRun(first, gap, count, weight * mass, decay);
  }
}
