package dev.ruin.multiline.simulation;

import dev.ruin.contract.result.Refusal;
import dev.ruin.multiline.book.Book;
import dev.ruin.multiline.simulation.Mixture.Part;
import dev.ruin.spi.simulation.SimulationQuery;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Builds the mixture that a design calls for. */
final class Mixtures {
  /** Each boost covers this many times as long as the one before. */
  private static final double STRETCH = 3;

  /** The least share of the tilt, and of the boosts together: a rarer part would go unseen. */
  private static final double LEAST_SHARE = 0.1;

  /** Boosts end where the later claims are this share of the precision that is asked for. */
  private static final double NEGLIGIBLE = 1e-3;

  private static final int MOST_BOOSTS = 60;

  private final Book book;
  private final LargeClaims claims;
  private final Designs designs;
  private final SimulationQuery query;
  private final Dynamics plain;

  Mixtures(Book book, LargeClaims claims, Designs designs, SimulationQuery query) {
    this.book = book;
    this.claims = claims;
    this.designs = designs;
    this.query = query;
    plain = Dynamics.plain(book);
  }

  double policyRate() {
    return plain.policyRate();
  }

  Mixture plain(Points points) {
    double capital = points.largestCapital();
    double horizon = points.longestHorizon();
    if (book.hasNetProfit()) {
      return Mixture.plain(plain, horizon);
    }
    double lost = book.expectedClaims() - book.expectedPremiums() - book.steadyIncome();
    double distance = capital + claims.scale();
    double byOneClaim = 1 / claims.rateAbove(distance);
    double byDrift = lost > 0 && lost < Double.POSITIVE_INFINITY ? distance / lost : byOneClaim;
    return Mixture.plain(plain, Math.min(horizon, byDrift));
  }

  Mixture of(Design design, Points points) {
    List<Part> parts = new ArrayList<>();
    Tilts tilts = design.tilts();
    // Claims that all lie below their premiums once capped cannot ruin, whatever the tilt.
    double theta = design.theta() < Double.POSITIVE_INFINITY ? design.theta() : 0;
    Part main = tilt(tilts, theta, points);
    if (!design.capped()) {
      return new Mixture(List.of(main), tilts.cap());
    }
    List<Part> boosts = boosts(design, points);
    double large = boosts.stream().mapToDouble(Part::share).sum();
    double tilted = Math.exp(design.logTilted() - design.logSize()) / Math.sqrt(cost(main));
    // Next to ψ = 1 the noise of choosing a part would swamp 1 − ψ.
    double fall = -Math.expm1(-design.theta() * (points.capitals()[0] + claims.scale()));
    double share = Math.max(large / (large + tilted), LEAST_SHARE * fall);
    share = large > 0 ? Math.min(share, 1 - LEAST_SHARE) : 0;
    parts.add(main.withShare(1 - share));
    for (Part boost : boosts) {
      parts.add(boost.withShare(share * boost.share() / large));
    }
    // The factor E e^(R·deficit) lives on the largest claims, which only the full tilt finds.
    Optional<Tilts> whole = designs.uncapped().filter(all -> query.profile() && all.root() > 0);
    if (whole.isPresent()) {
      double full = whole.get().best(points.largestCapital(), points.longestHorizon());
      parts.add(tilt(whole.get(), full, points).withShare(0.5));
    }
    return new Mixture(parts, tilts.cap());
  }

  private Part tilt(Tilts tilts, double theta, Points points) {
    double horizon = points.longestHorizon();
    double slope = tilts.slope(theta);
    if (horizon == Double.POSITIVE_INFINITY && !(slope > 0)) {
      throw Refusal.of(
          "calculation.horizon",
          "no change of measure makes ruin certain for these laws, so an infinite horizon cannot"
              + " be simulated; use the exact method or a finite horizon");
    }
    Dynamics dynamics = theta == 0 ? plain : Dynamics.tilted(book, theta, tilts.cap());
    double distance = points.largestCapital() + Math.min(claims.scale(), tilts.cap());
    double duration = slope > 0 ? Math.min(horizon, distance / slope) : horizon;
    return Part.tilt(dynamics, tilts, theta, duration);
  }

  /**
   * One part for each scale of time, in which a claim above the cap comes about once. Shares are
   * those that make variance × cost least.
   */
  private List<Part> boosts(Design design, Points points) {
    double cap = design.tilts().cap();
    double horizon = points.longestHorizon();
    double deviation = Math.sqrt(design.tilts().curvature(0));
    double first = firstScale(cap, points.horizons()[0]);
    // The time of ruin and the deficit grow with the time of the claim that brings it.
    boolean timed = query.profile() && claims.tailIndex() > 3;
    double tilted = Math.exp(design.logTilted());
    List<Part> parts = new ArrayList<>();
    double from = 0;
    while (from < horizon && parts.size() < MOST_BOOSTS) {
      double to = Math.min(horizon, Math.max(first, STRETCH * from));
      double size = tilted + claims.ruinous(cap, 0, Math.max(to, points.horizons()[0]));
      double emphasis = (timed ? to / first : 1) / size;
      double lead = claims.gain() * from - 4 * deviation * Math.sqrt(from);
      double threshold = cap + (lead > 0 ? 0.75 * lead : 0);
      double rate = claims.rateAbove(threshold);
      double later = claims.ruinous(cap, from, horizon) * emphasis;
      if (rate < 1e-300 || later < NEGLIGIBLE * Math.min(query.relativeError(), 0.01)) {
        break;
      }
      double extra = 1 / (rate * to);
      Part part =
          new Part(
              plain.boosted(threshold, extra),
              1,
              0,
              false,
              1 / to,
              threshold,
              Math.log1p(extra),
              2 * to,
              Math.min(horizon, 1.5 * to));
      double need = Math.sqrt(claims.ruinous(cap, from, to) * emphasis * (rate * to * emphasis));
      parts.add(part.withShare(need / Math.sqrt(cost(part))));
      from = to;
    }
    return parts;
  }

  /** A time in which the gain so far does not yet make a ruinous claim much rarer. */
  private double firstScale(double cap, double shortestHorizon) {
    double time = Math.min(shortestHorizon, (cap + 4 * claims.scale()) / claims.gain());
    for (int i = 0; i < MOST_BOOSTS; i++, time /= 2) {
      if (3 * claims.rateAbove(cap + claims.gain() * time) >= claims.rateAbove(cap)) {
        break;
      }
    }
    return time;
  }

  private static double cost(Part part) {
    return part.dynamics().nanos(part.duration());
  }
}
