package dev.ruin.spi.simulation.period;

import dev.ruin.contract.result.Refusal;

/**
 * Ends long paths without bias. After {@code firstCheck} periods, and each time that their number
 * doubles, a path goes on with the probability {@code survival} and its weight is divided by that.
 *
 * @param predicted whether an approximation of the ruin still to come is credited at each check,
 *     and taken back from the paths that go on, so that only its error is left to chance
 */
record Roulette(double firstCheck, double survival, boolean predicted) {
  /** Below this tail index no roulette has both a finite variance and a finite expected time. */
  private static final double LEAST_TAIL_INDEX = 1.45;

  private static final Roulette NEVER = new Roulette(Double.POSITIVE_INFINITY, 1, false);

  /**
   * @param usual the periods in which most ruins come
   */
  static Roulette of(Book book, double horizon, double usual, boolean profile) {
    if (!(book.profit() > 0) || book.counts().stationaryMean() == 0) {
      return NEVER;
    }
    double firstCheck = Math.ceil(Math.max(usual, 16 * book.counts().memory()));
    double index = book.claims().tailIndex();
    // Ruin after period n has a chance like n^(1 − index); a reported time or deficit is like n.
    double decay = profile && (index > 3 || Double.isFinite(horizon)) ? index - 2 : index - 1;
    if (Double.isFinite(horizon)) {
      return decay > 0
          ? new Roulette(firstCheck, Math.pow(2, -Math.min(1.3, decay)), false)
          : NEVER;
    }
    if (index < LEAST_TAIL_INDEX) {
      throw Refusal.of(
          "calculation.horizon",
          ("an infinite horizon cannot be simulated with an honest interval for claims of tail"
                  + " index %s; the limit is %s. Use the exact method or a finite horizon")
              .formatted(index, LEAST_TAIL_INDEX));
    }
    double power = Math.max(1.05, Math.min(1.5, decay));
    return new Roulette(firstCheck, Math.pow(2, -power), !profile || index <= 3);
  }

  /** The expected periods of a path that nothing else ends, leaving out the very rare long ones. */
  double meanPeriods(double horizon) {
    double periods = Math.min(firstCheck, horizon);
    double alive = survival;
    for (double check = firstCheck; check < horizon && alive > 1e-4; check *= 2) {
      periods += alive * Math.min(check, horizon - check);
      alive *= survival;
    }
    return periods;
  }
}
