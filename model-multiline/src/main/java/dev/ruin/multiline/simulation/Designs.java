package dev.ruin.multiline.simulation;

import dev.ruin.multiline.book.Book;
import dev.ruin.spi.RuinGrid;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the cap and the tilt for each point. Caps lie on a lattice, so that points share them. */
final class Designs {
  /** Up to this many points get a fine lattice; more would need too many integrals. */
  private static final int FEW_POINTS = 16;

  /** Keeps the lattice off round amounts, where laws have their atoms. */
  private static final double OFFSET = 0.0123456789;

  /** A capped tilt draws more slowly, so its weights must be this much smaller in logarithm. */
  private static final double WORTH_CAPPING = 1.5;

  private static final int MOST_CANDIDATES = 24;

  private record Reach(int cap, double horizon) {}

  private final int octave;

  /** Below this cap a policy hardly ever loses, and a tilt could not make ruin certain. */
  private final int leastCap;

  private final Book book;
  private final LargeClaims claims;
  private final @Nullable Tilts whole;
  private final Map<Integer, Tilts> capped = new HashMap<>();
  private final Map<Reach, Double> logLarge = new HashMap<>();

  Designs(Book book, LargeClaims claims, RuinGrid grid) {
    octave = grid.capitals().length * grid.horizons().length <= FEW_POINTS ? 64 : 16;
    this.book = book;
    this.claims = claims;
    double size =
        claims.scale() > 0 ? claims.scale() : Math.max(grid.largestCapital(), book.volatility());
    double premium =
        claims.lines().stream().mapToDouble(line -> line.premium().quantile(0.01)).min().orElse(0);
    leastCap = premium > 0 && !book.canCreep() ? index(1.1 * premium) + 1 : Integer.MIN_VALUE;
    whole =
        book.cumulant().edge() > 0
            ? new Tilts(book, Double.POSITIVE_INFINITY, size > 0 ? 1 / size : 1)
            : null;
  }

  /** The number of caps in one doubling. */
  int octave() {
    return octave;
  }

  /** The tilts without a cap; empty if some claim has a heavy tail. */
  Optional<Tilts> uncapped() {
    return Optional.ofNullable(whole);
  }

  Design of(double capital, double horizon) {
    if (whole == null) {
      return search(capital, horizon);
    }
    double theta = whole.best(capital, horizon);
    Design plain = new Design(whole, theta, whole.logBound(theta, capital, horizon), Math.log(0));
    if (plain.logSize() < Tilts.LOG_UNDERFLOW || suffices(theta, horizon)) {
      return plain;
    }
    Design other = search(capital, horizon);
    // Where R is the edge of κ's domain, the tilted loss need not rise at all.
    boolean stalls = horizon == Double.POSITIVE_INFINITY && !(whole.slope(theta) > 0);
    return stalls || other.logSize() < plain.logSize() - WORTH_CAPPING ? other : plain;
  }

  private boolean suffices(double theta, double horizon) {
    return claims.scale() == 0 || (claims.mildUnder(theta) && claims.rateAbove(0) * horizon > 0.1);
  }

  /** What {@link Design#logSize} would be at another point under this design's cap and tilt. */
  double logSizeAt(Design design, double capital, double horizon) {
    double logTilted = design.tilts().logBound(design.theta(), lifted(design, capital), horizon);
    return design.capped()
        ? Design.logSum(logTilted, logLarge(index(design.tilts().cap() * 1.001), horizon))
        : logTilted;
  }

  /** At capital 0 a bound says nothing, so a cap is chosen as for a capital just above it. */
  private double lifted(Design design, double capital) {
    return design.capped() ? lifted(capital) : capital;
  }

  double lifted(double capital) {
    return Math.max(capital, 1e-9 * claims.scale());
  }

  /** The tilted part grows with the cap and the other shrinks: go both ways from the capital. */
  private Design search(double actual, double horizon) {
    double capital = lifted(actual);
    int least = horizon == Double.POSITIVE_INFINITY ? leastCap : Integer.MIN_VALUE;
    int start = Math.max(least, index(Math.min(capital, claims.greatest())));
    Design best = with(start, capital, horizon);
    Design last = best;
    for (int i = 1; i <= 3 * octave && last.logTilted() > last.logLarge(); i += 1 + i / 3) {
      last = with(Math.max(least, start - i), capital, horizon);
      best = last.logSize() < best.logSize() ? last : best;
    }
    last = with(start, capital, horizon);
    int cap = start;
    for (int i = 0; i < MOST_CANDIDATES && worthRaising(last, best); i++) {
      double wanted = Math.min(Math.min(last.logLarge(), best.logSize()), 0) - 0.35;
      cap = firstBelow(cap, horizon, wanted);
      last = with(cap, capital, horizon);
      best = last.logSize() < best.logSize() ? last : best;
    }
    return best;
  }

  private static boolean worthRaising(Design last, Design best) {
    return last.logTilted() < best.logSize() && last.logLarge() > last.logTilted() - 3;
  }

  /** The first cap after this one whose large claims are as rare as wanted. */
  private int firstBelow(int after, double horizon, double wanted) {
    int low = after;
    int step = 1;
    for (; logLarge(low + step, horizon) > wanted && amount(low + 2 * step) < 1e100; step *= 2) {
      low += step;
    }
    for (int half = step / 2; half > 0; half /= 2) {
      low += logLarge(low + half, horizon) > wanted ? half : 0;
    }
    return low + 1;
  }

  private Design with(int cap, double capital, double horizon) {
    Tilts tilts = tilts(cap);
    double theta = tilts.best(capital, horizon);
    return new Design(
        tilts, theta, tilts.logBound(theta, capital, horizon), logLarge(cap, horizon));
  }

  /** The index of the greatest cap that is at most this amount. */
  int index(double amount) {
    return (int) Math.floor(octave * Math.log(amount / claims.scale()) / Math.log(2) + OFFSET);
  }

  double amount(int index) {
    return claims.scale() * Math.pow(2, (index - OFFSET) / octave);
  }

  Tilts tilts(int cap) {
    return capped.computeIfAbsent(cap, key -> new Tilts(book, amount(key), 1 / amount(key)));
  }

  double logLarge(int cap, double horizon) {
    return logLarge.computeIfAbsent(
        new Reach(cap, horizon), key -> Math.log(claims.ruinous(amount(cap), 0, horizon)));
  }
}
