package dev.ruin.nginar.exact;

import dev.ruin.nginar.surplus.Cumulant;
import dev.ruin.nginar.surplus.Surplus;
import dev.ruin.numerics.Bracket;
import dev.ruin.spi.RuinTable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Lets ψ(u) stand for ψ(u, T) at a long horizon. For r below R, the supermartingale of {@link
 * Cumulant} shrinks by e^(c(r)) a period, so ruin after T has a probability of at most
 * Φ_{X_1}(s·a)·e^(−r(u + c))·e^(T·c(r)).
 */
final class LateRuin {
  /** Shorter horizons cost less than the infinite one. */
  private static final double LEAST_HORIZON = 300;

  private static final int RUNGS = 12;

  /** Lundberg's bound may be far above ψ, so this is a small share of the tolerance. */
  private static final double MARGIN = 1e-6;

  private final Cumulant cumulant;
  private final double capital;
  private final double tolerance;
  private @Nullable List<Rung> ladder;
  private double logAllowed;

  private record Rung(double r, double logFactor, double growth) {}

  LateRuin(Cumulant cumulant, double largestCapital, double tolerance) {
    this.cumulant = cumulant;
    this.capital = largestCapital;
    this.tolerance = tolerance;
  }

  boolean negligibleAfter(double horizon) {
    return Double.isInfinite(horizon)
        || (horizon >= LEAST_HORIZON
            && logBound(0, horizon) < Math.log(MARGIN * tolerance)
            && logBound(capital, horizon) < Math.max(logAllowed, -750));
  }

  /** The table of one infinite horizon, made into that of the given ones. */
  RuinTable<Bracket> shorten(RuinTable<Bracket> ever, double[] capitals, double[] horizons) {
    List<List<Bracket>> rows = new ArrayList<>();
    for (double horizon : horizons) {
      List<Bracket> row = new ArrayList<>();
      for (int u = 0; u < capitals.length; u++) {
        Bracket ruin = ever.get(u, 0);
        double late = Double.isInfinite(horizon) ? 0 : Math.exp(logBound(capitals[u], horizon));
        row.add(new Bracket(ruin.value(), Math.max(0, ruin.lower() - late), ruin.upper()));
      }
      rows.add(row);
    }
    return new RuinTable<>(Collections.nCopies(horizons.length, ever.methods().get(0)), rows);
  }

  private double logBound(double from, double horizon) {
    return ladder().stream()
        .mapToDouble(rung -> rung.logFactor - rung.r * from + horizon * rung.growth)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private List<Rung> ladder() {
    if (ladder == null) {
      double edge = cumulant.lundberg().map(found -> found.coefficient().value()).orElse(0.0);
      ladder =
          IntStream.range(1, edge > 0 ? RUNGS : 0).mapToObj(i -> rung(edge * i / RUNGS)).toList();
      logAllowed = Math.log(MARGIN * tolerance) - edge * (capital + cumulant.surplus().income());
    }
    return ladder;
  }

  private Rung rung(double r) {
    Surplus surplus = cumulant.surplus();
    double logFactor = surplus.counts().logInitialPgf(cumulant.familyExcess(r));
    return new Rung(r, logFactor - r * surplus.income(), cumulant.at(r));
  }
}
