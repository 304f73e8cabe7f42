package dev.ruin.binomial;

/**
 * Expectations over the ruined paths from one capital, in the walk's units and times {@link
 * #SCALE}. One that was not asked for, or is infinite, is NaN.
 *
 * @param factor E[e^(R·deficit); ruin]
 * @param error the relative error of each, apart from what R's own error adds to the factor
 * @param factorError what R's error adds
 */
record RuinSums(
    double probability,
    double time,
    double deficit,
    double factor,
    double error,
    double factorError) {
  /** Keeps all that a double can show of a probability clear of slow, inexact subnormal numbers. */
  static final double SCALE = 0x1p400;

  /** A scaled value below this counts as 0. */
  static final double FLOOR = 1e-230;

  static final double EPSILON = 0x1p-53;

  static final RuinSums UNDERFLOW = new RuinSums(0, Double.NaN, Double.NaN, Double.NaN, 0, 0);
}
