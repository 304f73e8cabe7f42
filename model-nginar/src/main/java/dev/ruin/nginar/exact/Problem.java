package dev.ruin.nginar.exact;

import dev.ruin.nginar.surplus.Surplus;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * ψ at some capitals and at horizons of like length, for an income that is not negative.
 *
 * @param capitals ascending
 * @param horizons ascending and finite, or the infinite one alone
 * @param shortest the envelope at the first horizon
 * @param longest the envelope at the last
 */
record Problem(
    Surplus surplus,
    Scales scales,
    double[] capitals,
    double[] horizons,
    Envelope shortest,
    Envelope longest) {

  /** ln of the least ψ that is computed. Below it an answer is a bound or a continuation. */
  static final double LOG_FLOOR = -230;

  /** Horizons are solved together while their ψ differ by less than e^this. */
  private static final double SHARED_SIZE = 8;

  static Problem of(Surplus surplus, Scales scales, double[] capitals, double[] horizons) {
    double capital = capitals[capitals.length - 1];
    Envelope longest = Envelope.of(surplus, horizons[horizons.length - 1], capital);
    Envelope shortest = horizons.length == 1 ? longest : Envelope.of(surplus, horizons[0], capital);
    return new Problem(surplus, scales, capitals, horizons, shortest, longest);
  }

  /** Finite horizons in groups, within each of which ψ is of about one size. */
  static List<Problem> split(Surplus surplus, Scales scales, double[] capitals, double[] horizons) {
    Problem all = of(surplus, scales, capitals, horizons);
    if (all.longest.log(all.largestCapital()) < all.logLeast() + SHARED_SIZE) {
      return List.of(all);
    }
    double middle = Math.sqrt(horizons[0] * all.longestHorizon());
    double[] early = Arrays.stream(horizons).filter(t -> t < middle).toArray();
    double[] late = Arrays.stream(horizons).filter(t -> t >= middle).toArray();
    return Stream.of(early, late)
        .flatMap(part -> split(surplus, scales, capitals, part).stream())
        .toList();
  }

  Problem at(double[] others) {
    return new Problem(surplus, scales, others, horizons, shortest, longest);
  }

  double income() {
    return surplus.income();
  }

  double largestCapital() {
    return capitals[capitals.length - 1];
  }

  double longestHorizon() {
    return horizons[horizons.length - 1];
  }

  boolean infinite() {
    return Double.isInfinite(longestHorizon());
  }

  /** The width from which a cell needs {@link EdgeDamping}. */
  double dampedWidth() {
    return infinite() ? 4 * scales.memory(surplus) : Double.POSITIVE_INFINITY;
  }

  /** About ln of the least ψ that is asked for. */
  double logLeast() {
    return Math.max(LOG_FLOOR, shortest.log(largestCapital()));
  }

  /** The surplus past which ψ is below a share of any that is asked for, or else the most given. */
  double irrelevantFrom(double share, double most) {
    double level = Math.max(LOG_FLOOR, longest.log(largestCapital())) + Math.log(share);
    return Math.max(largestCapital(), longest.capitalAt(level, most));
  }
}
