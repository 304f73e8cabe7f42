package dev.ruin.multiline.simulation;

import dev.ruin.numerics.random.AliasTable;
import dev.ruin.numerics.random.RandomStream;
import java.util.Arrays;
import java.util.List;

/**
 * The measure that paths are drawn from: one of several parts, chosen at random for each path. A
 * path's weight is its density under the true law over that under the whole mixture, so it is small
 * whenever any part finds the path likely. Immutable.
 */
final class Mixture {
  /**
   * One measure. Its log density against the true law is θS − κt + logBoost × (the number of claims
   * above the threshold).
   *
   * @param share how often it is chosen, up to a common factor
   * @param capped whether S counts each claim only up to the mixture's cap
   * @param deadline its paths end here, and it has no share in the weight of a later ruin
   * @param duration the nominal length of its paths
   */
  record Part(
      Dynamics dynamics,
      double share,
      double theta,
      boolean capped,
      double kappa,
      double threshold,
      double logBoost,
      double deadline,
      double duration) {
    static Part tilt(Dynamics dynamics, Tilts tilts, double theta, double duration) {
      double never = Double.POSITIVE_INFINITY;
      return new Part(
          dynamics, 1, theta, tilts.cap() < never, tilts.kappa(theta), never, 0, never, duration);
    }

    Part withShare(double next) {
      return new Part(
          dynamics, next, theta, capped, kappa, threshold, logBoost, deadline, duration);
    }
  }

  private final Part[] parts;
  private final double cap;
  private final double[] logShares;
  private final double[] thresholds;
  private final AliasTable picks;

  Mixture(List<Part> parts, double cap) {
    this.parts = parts.toArray(Part[]::new);
    this.cap = cap;
    double[] shares = parts.stream().mapToDouble(Part::share).toArray();
    double total = Arrays.stream(shares).sum();
    logShares = Arrays.stream(shares).map(share -> Math.log(share / total)).toArray();
    thresholds = parts.stream().mapToDouble(Part::threshold).toArray();
    picks = new AliasTable(shares);
  }

  /** The true law alone. */
  static Mixture plain(Dynamics dynamics, double duration) {
    double never = Double.POSITIVE_INFINITY;
    return new Mixture(
        List.of(new Part(dynamics, 1, 0, false, 0, never, 0, never, duration)), never);
  }

  /** The first part, which has no deadline. */
  Part main() {
    return parts[0];
  }

  boolean isSingle() {
    return parts.length == 1;
  }

  boolean isPlain() {
    return isSingle() && main().theta == 0;
  }

  boolean isCapped() {
    return cap < Double.POSITIVE_INFINITY;
  }

  Walk walk(RandomStream random) {
    return new Walk(main().dynamics, random, cap, isSingle() ? new double[0] : thresholds);
  }

  Part pick(RandomStream random) {
    return parts[isSingle() ? 0 : picks.next(random)];
  }

  /** The weight of a settled path so far, over e^logScale. */
  double weight(Walk walk, double logScale) {
    if (isPlain()) {
      return logScale == 0 ? 1 : Math.exp(-logScale);
    }
    double time = walk.time();
    double density = 0;
    for (int i = 0; i < parts.length; i++) {
      Part part = parts[i];
      if (time <= part.deadline) {
        double log = logShares[i] + logScale - part.kappa * time;
        if (part.theta > 0) {
          log += part.theta * (part.capped ? walk.cappedLoss() : walk.loss());
        } else if (part.logBoost > 0) {
          log += part.logBoost * walk.claimsAbove(i);
        }
        density += Math.exp(log);
      }
    }
    return 1 / density;
  }

  double nanosPerPath() {
    double nanos = 10.0 * parts.length;
    for (int i = 0; i < parts.length; i++) {
      nanos += Math.exp(logShares[i]) * parts[i].dynamics.nanos(parts[i].duration);
    }
    return nanos;
  }
}
