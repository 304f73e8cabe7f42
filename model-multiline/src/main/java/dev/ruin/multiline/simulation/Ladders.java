package dev.ruin.multiline.simulation;

import dev.ruin.multiline.book.Book;
import dev.ruin.multiline.book.Line;
import dev.ruin.numerics.random.RandomStream;
import dev.ruin.numerics.random.Sampler;
import dev.ruin.spi.simulation.RuinEstimator;
import org.jspecify.annotations.Nullable;

/** Decides where a ladder estimator serves an infinite horizon best, and makes it. */
final class Ladders {
  /** Where ψ may be above this, ruins are common enough to be counted. */
  private static final double LOG_COMMON = Math.log(0.3);

  /** The relative variance that the ladder time alone brings. */
  private static final double LEAST_VARIANCE = 0.2;

  private final Book book;
  private final LargeClaims claims;
  private final Designs designs;
  private final double precision;
  private final boolean steady;
  private final double nanosPerTime;
  private @Nullable PolicyWalk walk;
  private @Nullable Sampler jumps;

  Ladders(Book book, LargeClaims claims, Designs designs, double relativeError) {
    this.book = book;
    this.claims = claims;
    this.designs = designs;
    precision = Math.min(relativeError, 0.01);
    steady = !book.hasPremiums();
    nanosPerTime = 40 * claims.lines().stream().mapToDouble(Line::claimRate).sum();
  }

  /**
   * Whether to prefer a ladder to following paths in time. Conditioning finds the ruin that one
   * claim brings; what many smaller ones bring must be either common or negligible.
   */
  boolean suit(double capital, Design design) {
    if (book.lines().stream().anyMatch(l -> l.hasPremiums() && l.premium().tailIndex() <= 3)) {
      return false;
    }
    double logSize = Math.min(design.logSize(), 0);
    double variance = LEAST_VARIANCE;
    double unseen = 0;
    int step = Designs.OCTAVE / 2;
    int top = capital > 0 ? Math.floorDiv(designs.index(capital / 2), step) * step : 0;
    for (int cap = top; logSize < LOG_COMMON && cap > top - 100 * step; cap -= step) {
      // The other jumps, none above the cap, come to within the cap of the capital.
      double logChance = -designs.tilts(cap).root() * (capital - designs.amount(cap));
      double logValue = Math.min(designs.logLarge(cap, Double.POSITIVE_INFINITY), 0) - logSize;
      variance = Math.max(variance, Math.exp(logChance + 2 * logValue));
      if (logChance < 2 * Math.log(precision)) {
        unseen = Math.max(unseen, Math.exp(logChance + logValue));
      }
      if (logValue == -logSize || logChance - logSize < Math.log(1e-3 * precision)) {
        break;
      }
    }
    if (unseen > 0.05 * precision) {
      return false;
    }
    double nanos =
        steady ? LadderEstimator.nanos(book, claims) : PolicyLadderEstimator.nanos(walk(), claims);
    return claims.tailIndex() <= 2
        || nanos * (isCommon(logSize) ? 1 : variance) < forwardCost(capital, design);
  }

  /** The nominal time of a path under the design, times its relative variance. */
  private double forwardCost(double capital, Design design) {
    double large = Math.exp(design.logLarge() - design.logSize());
    double distance = capital + claims.scale() + 2 * large * design.tilts().cap();
    return (100 + nanosPerTime * distance / claims.gain()) * (0.3 + 8 * large);
  }

  static boolean isCommon(double logSize) {
    return logSize >= LOG_COMMON;
  }

  RuinEstimator estimator(Points points, double logSize, RandomStream pilot) {
    double scale = isCommon(logSize) ? 1 : Math.max(Math.exp(logSize), 1e-300);
    if (!steady) {
      return new PolicyLadderEstimator(walk(), claims, points, scale, pilot);
    }
    if (jumps == null) {
      jumps = LadderEstimator.jumps(claims);
    }
    return new LadderEstimator(book, claims, jumps, points, scale);
  }

  private PolicyWalk walk() {
    if (walk == null) {
      walk = new PolicyWalk(book, claims);
    }
    return walk;
  }
}
