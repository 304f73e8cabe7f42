package dev.ruin.numerics.compound;

import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.law.Law;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;

/**
 * The tail at the highest of some levels, and at those near it, on lattices whose step halves until
 * the brackets are narrow or the step is the claims' own span.
 */
final class LatticeSeries {
  private static final int COARSE_POINTS = 2048;

  /** A law on a lattice goes straight to its own span if that takes no more points than this. */
  private static final int CHEAP_POINTS = 1 << 20;

  private final Compound total;
  private final Law claim;
  private final NavigableSet<Double> levels;
  private final double tolerance;
  private final double mostPoints;
  private final double tail;
  private final double neglected;
  private final boolean hasAtoms;

  /** Every step is this times a power of two, so that atoms come to lie on points. */
  private final double unit;

  /** The step at which the lattice is the law itself; 0 if there is none. */
  private final double exactStep;

  /** Claims above this are too rare to matter. */
  private final double farthest;

  /** A lattice for the claims, one for the total, and the window that the latter covers. */
  private record Pass(double cap, CappedClaim claim, TotalWindow window, TotalLattice total) {}

  private record Level(double level, Refinement valueAtRisk, Refinement tailValueAtRisk) {}

  LatticeSeries(Compound total, NavigableSet<Double> levels, double tolerance, double mostPoints) {
    this.total = total;
    this.levels = levels;
    this.tolerance = tolerance;
    this.mostPoints = mostPoints;
    claim = total.claim();
    tail = 1 - levels.last();
    hasAtoms = claim.atomMass() > claim.cdf(0) * (1 + 1e-12);
    double span = claim.span();
    exactStep = claim.atomMass() == 1 ? span : 0;
    double share = exactStep > 0 ? 1e-12 : Math.min(1e-3 * tolerance, 1e-7);
    neglected = Math.max(share * Math.min(tail, levels.first()), 1e-16 * Math.min(1, 1e4 * tail));
    farthest = claim.inverseSurvival(neglected / total.count().mean());
    unit = span > 0 ? span : claim.inverseSurvival(claim.survival(0) / 2);
  }

  Map<Double, Tail> tails() {
    Pass pass = coarse(Math.min(2 * quantileBound(), farthest));
    // A capped claim need only lift the total past the quantile; a low cap makes a fine lattice.
    while (enough(pass) < 0.7 * pass.cap && enough(pass) > 1e-280) {
      pass = coarse(enough(pass));
    }
    List<Level> served = served(pass.total);
    boolean mayLower = true;
    for (int done = 1; ; done++) {
      double step = pass.claim.step();
      double quantile = pass.total.smoothQuantile(tail).value();
      boolean tooLow = pass.cap < farthest && quantile > pass.window.others() + pass.cap - step;
      if (tooLow || (mayLower && step > exactStep && enough(pass) < pass.cap / 3)) {
        mayLower &= !tooLow;
        pass = tooLow ? coarse(Math.min(2 * pass.cap, farthest)) : pass(enough(pass), step);
        served = served(pass.total);
        done = 0;
        continue;
      }
      double lumps = step == exactStep ? 0 : lumps(pass);
      Map<Double, Tail> tails = new TreeMap<>();
      for (Level level : served) {
        tails.put(level.level, read(pass, level, lumps));
      }
      double width = pass.window.width();
      boolean cheap = width <= Math.min(CHEAP_POINTS, mostPoints) * exactStep;
      boolean full = done >= 3 && 2 * width / step + 4 > mostPoints;
      if (step == exactStep
          || (!cheap && (full || tails.values().stream().allMatch(this::isNarrow)))) {
        return tails;
      }
      pass = pass(pass.cap, cheap ? exactStep : step / 2);
    }
  }

  /** Half the tail for any claim above some amount, and half by Cantelli's inequality. */
  private double quantileBound() {
    double large = claim.inverseSurvival(Math.min(tail / 2 / total.count().mean(), 0.5));
    var capped = new Compound(total.count(), claim.layer(0, Math.min(large, 1e140)));
    return Math.max(large, capped.mean() + Math.sqrt(2 / tail * capped.variance()));
  }

  private double enough(Pass pass) {
    return 1.2 * Math.max(pass.total.smoothQuantile(tail).upper() - pass.window.others(), 0)
        + 4 * pass.claim.step();
  }

  private double stepAbove(double least) {
    return Math.max(unit * Math.pow(2, Math.ceil(Math.log(least / unit) / Math.log(2))), exactStep);
  }

  private TotalWindow window(double cap, double step) {
    // The more claims there are, the more a coarse guide would widen the window.
    double points = Math.min(Math.max(total.count().mean(), 512), 16384);
    double guide = Math.max(step, stepAbove(cap / points));
    var coarse = CappedClaim.of(claim, guide, guide * Math.ceil(cap / guide));
    return TotalWindow.of(total.count(), coarse, tail, neglected);
  }

  private Pass coarse(double cap) {
    TotalWindow window = window(cap, 0);
    boolean exact = window.width() <= COARSE_POINTS * exactStep;
    return pass(cap, exact ? exactStep : stepAbove(window.width() / COARSE_POINTS));
  }

  private Pass pass(double cap, double step) {
    TotalWindow window = window(cap, step);
    var lattice = CappedClaim.of(claim, step, step * Math.ceil(cap / step));
    double cut =
        (cap < farthest ? neglected : 1)
            * total.count().mean()
            * claim.survival(Math.max(cap, lattice.cap()));
    return new Pass(cap, lattice, window, new TotalLattice(total.count(), lattice, window, cut));
  }

  private List<Level> served(TotalLattice lattice) {
    return levels.stream()
        .filter(level -> level.equals(levels.last()) || serves(lattice, 1 - level))
        .map(level -> new Level(level, new Refinement(hasAtoms), new Refinement(hasAtoms)))
        .toList();
  }

  private boolean serves(TotalLattice lattice, double otherTail) {
    Bracket quantile = lattice.smoothQuantile(otherTail);
    return (otherTail < 100 * tail || tail >= TotalWindow.PLAIN_TAIL)
        && quantile.value() > lattice.smoothQuantile(tail).value() / 4
        && quantile.error() < tolerance / 10 * quantile.value()
        && lattice.tailMean(otherTail).error() < tolerance / 10 * quantile.value();
  }

  private boolean isNarrow(Tail found) {
    Bracket mean = found.tailValueAtRisk();
    return found.valueAtRisk().error() <= tolerance * found.valueAtRisk().value()
        && (mean == null || mean.error() <= tolerance * mean.value());
  }

  /**
   * How far lumps in the total's law can move a quantile unseen. If claims cluster on a few amounts
   * so does their total, and the noise that the lattice adds smooths that over on every coarse
   * lattice alike. Enough claims of a smooth law leave no lumps.
   */
  private double lumps(Pass pass) {
    double step = pass.claim.step();
    double positive = 1 - pass.claim.masses()[0];
    double spiky = pass.claim.spikyMass();

    if (!hasAtoms && spiky < 0.2 * positive) {
      return 0;
    }
    if (total.count().mean() * (positive - spiky) > 30 && spiky < 0.9 * positive) {
      // Only atoms closer together than a few steps can still hide.
      return claim.atomMass() == 1 ? step : 0;
    }
    if (!hasAtoms && pass.claim.onlyFalls()) {
      return step;
    }
    double claims = pass.total.claims + 3 * Math.sqrt(total.count().variance()) + 1;
    double addedVariance = step * Math.min(step / 4, claim.limitedMean(step));
    return step + 2 * Math.sqrt(claims * addedVariance);
  }

  private Tail read(Pass pass, Level level, double lumps) {
    TotalLattice lattice = pass.total;
    double q = 1 - level.level;
    boolean exact = pass.claim.step() == exactStep;
    Bracket quantile =
        exact
            ? lattice.exactQuantile(q)
            : level.valueAtRisk.add(
                lattice.smoothQuantile(q), lumps + lattice.interpolationError(q));
    quantile = quantile.clamped(0, Double.MAX_VALUE);
    // What the cap took off the claims all lies above the quantile, if the cap reaches that.
    double cap = pass.claim.cap();
    double cut = total.count().mean() * claim.stopLoss(cap) / q;
    if (!Double.isFinite(cut)) {
      return new Tail(quantile, null);
    }
    Bracket capped = lattice.tailMean(q);
    double doubt =
        (quantile.value() < pass.window.others() + cap ? neglected + 1e-12 : 1) * cut
            + 1e-12 * capped.value();
    Bracket mean = Bracket.within(capped.value() + cut, capped.error() + doubt);
    return new Tail(
        quantile,
        (exact ? mean : level.tailValueAtRisk.add(mean, lumps + lattice.tailMeanError(q)))
            .clamped(quantile.lower(), Double.MAX_VALUE));
  }
}
