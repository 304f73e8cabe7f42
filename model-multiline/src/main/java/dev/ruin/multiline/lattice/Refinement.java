package dev.ruin.multiline.lattice;

import dev.ruin.numerics.Bracket;

/**
 * The limit of one value over steps that halve. Richardson's rule removes the error of order step².
 * What is left may be of any order, since laws have kinks and scales below the step, so the error
 * is judged from the last three extrapolated values alone.
 */
final class Refinement {
  /** The lattices that an estimate of the error needs. */
  static final int LEVELS = 4;

  private static final double SAFETY = 3;
  private static final double SLOWEST_RATE = 0.95;

  private int levels;
  private double last;
  private double limit;
  private double change;
  private double earlierChange;
  private double earliestChange;

  void add(double value) {
    double next = levels == 0 ? value : value + (value - last) / 3;
    earliestChange = earlierChange;
    earlierChange = change;
    change = next - limit;
    limit = next;
    last = value;
    levels++;
  }

  double value() {
    return isSteady() ? limit + change / 7 : limit;
  }

  /** What extrapolation added to the last value. */
  double correction() {
    return limit - last;
  }

  /** +∞ while there are too few levels, or if one of the last has failed. */
  double error() {
    if (levels < LEVELS || !Double.isFinite(change + earlierChange)) {
      return Double.POSITIVE_INFINITY;
    }
    if (isSteady()) {
      return Math.abs(change) / 2;
    }
    // Changes that shrink by a rate near 1 add up to many times the last.
    double rate = earlierChange == 0 ? 0 : Math.min(change / earlierChange, SLOWEST_RATE);
    boolean slow = rate > 0.5 && (levels == LEVELS || earlierChange / earliestChange > 0.25);
    double rest = slow ? rate / (1 - rate) : 1;
    return Math.max(SAFETY * rest * Math.abs(change), Math.abs(earlierChange) / SAFETY);
  }

  /** Whether what is left has twice fallen as step³ or step⁴, so that the next term is known. */
  private boolean isSteady() {
    double ratio = earlierChange / change;
    double earlierRatio = earliestChange / earlierChange;
    return levels > LEVELS && ratio > 6.5 && ratio < 18 && earlierRatio > 5 && earlierRatio < 20;
  }

  /**
   * The bracket of a value that cannot be negative. An error that is small by chance ends a
   * refinement early, so room that the tolerance leaves goes into a further margin.
   */
  static Bracket bracket(double value, double error, double tolerance, double ceiling) {
    if (!Double.isFinite(value + error)) {
      return new Bracket(ceiling / 2, 0, ceiling);
    }
    double margin = Math.min(SAFETY * error, 0.98 * tolerance * value);
    return Bracket.within(value, Math.max(error, margin) + Double.MIN_NORMAL).clamped(0, ceiling);
  }
}
