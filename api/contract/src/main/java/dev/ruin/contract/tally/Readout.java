package dev.ruin.contract.tally;

import dev.ruin.contract.result.At;
import java.util.Optional;

/**
 * One simulated estimate.
 *
 * @param awaited false for a value that is known to be zero, and so has no relative error to wait
 *     for
 */
public record Readout(String quantity, At at, Reading reading, boolean awaited) {

  /** The interval so far; empty while the sample says nothing about the quantity. */
  Optional<Interval> read(Sample sample) {
    if (reading instanceof Reading.Probability p) {
      return Optional.of(sample.probability(p.cell(), p.complement()));
    }
    if (reading instanceof Reading.Ratio r) {
      return sample.sum(r.denominator(), 1) > 0
          ? Optional.of(sample.ratio(r.numerator(), r.denominator()).clamped(0, Double.MAX_VALUE))
          : Optional.empty();
    }
    return reading instanceof Reading.Crossing c
        ? crossing(sample, c)
        : minimum(sample, (Reading.Minimum) reading);
  }

  /** The grid points at which the level lies in the probability's interval, rounded outwards. */
  private static Optional<Interval> crossing(Sample sample, Reading.Crossing crossing) {
    double[] grid = crossing.grid();
    Interval[] curve = new Interval[grid.length];
    int below = -1;
    int lastAbove = -1;
    int firstSafe = -1;
    for (int i = 0; i < grid.length && firstSafe < 0; i++) {
      curve[i] = sample.probability(crossing.firstCell() + i);
      if (below < 0 && curve[i].value() <= crossing.level()) {
        below = i;
      }
      if (below < 0 && curve[i].lower() > crossing.level()) {
        lastAbove = i;
      }
      if (curve[i].upper() <= crossing.level()) {
        firstSafe = i;
      }
    }
    if (firstSafe < 0) {
      return Optional.empty();
    }
    double value = grid[below];
    double lower = lastAbove < 0 ? grid[0] : grid[lastAbove] + (crossing.whole() ? 1 : 0);
    if (below > 0) {
      double before = curve[below - 1].value();
      double share = (before - crossing.level()) / (before - curve[below].value());
      double between = grid[below - 1] + share * (grid[below] - grid[below - 1]);
      value = Math.max(lower, Math.min(value, crossing.whole() ? Math.ceil(between) : between));
    }
    boolean trusted = curve[Math.max(below - 1, 0)].trusted() || lower == grid[firstSafe];
    return Optional.of(new Interval(value, lower, grid[firstSafe], trusted));
  }

  /** Rockafellar and Uryasev: TVaR is the least x + E(S − x)₊ / (1 − level). */
  private static Optional<Interval> minimum(Sample sample, Reading.Minimum minimum) {
    double[] grid = minimum.grid();
    Optional<Interval> least = Optional.empty();
    for (int i = 0; i < grid.length; i++) {
      Interval next = sample.mean(minimum.firstCell() + i).affine(grid[i], minimum.factor());
      boolean finite = Double.isFinite(next.upper());
      if (finite && (least.isEmpty() || next.value() < least.get().value())) {
        least = Optional.of(next);
      }
    }
    return least;
  }
}
