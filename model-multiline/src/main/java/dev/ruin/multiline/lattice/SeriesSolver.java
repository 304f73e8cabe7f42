package dev.ruin.multiline.lattice;

import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.Cost;
import java.util.Arrays;

/**
 * Refines one patch until every point meets the tolerance or the budget is spent. It mends
 * whichever error is worst: a finer lattice, a longer series in time, or more damping.
 */
final class SeriesSolver implements Solver {
  private static final int MOST_REDAMPINGS = 3;

  /** A longer series starts the lattices again, so it comes first unless it is this much better. */
  private static final double SERIES_FIRST = 30;

  /** A time of ruin is a derivative in q, taken with an imaginary q of this relative size. */
  private static final double IMAGINARY_STEP = 1e-4;

  private final Question question;
  private final int points;
  private boolean exact;
  private Patch patch;
  private Series series;
  private Refinement[] limits = {};
  private final Bracket[] results;

  /** The largest errors of each kind, as multiples of what the tolerance allows. */
  private static final class Shortfall {
    double total;
    double lattice;
    double series;
    double bias;
  }

  SeriesSolver(Question question, Patch patch) {
    this.question = question;
    this.patch = patch;
    points = patch.capitals().length * patch.horizons().length;
    series = firstSeries();
    results = new Bracket[points * question.quantities().size()];
    exact = question.isOnLattice() && effort().affords(question.mesh().span());
  }

  @Override
  public String method() {
    return series.isFinite() ? "wiener-hopf-fft-laplace" : "wiener-hopf-fft";
  }

  @Override
  public Bracket get(int quantity, int horizon, int capital) {
    return results[index(quantity, horizon, capital)];
  }

  @Override
  public Cost cost() {
    return patch.underflows() ? Cost.NONE : effort().price(exact);
  }

  @Override
  public void solve() {
    Arrays.setAll(results, i -> Refinement.bracket(Double.NaN, 0, 0, ceiling(i)));
    if (patch.underflows() || refine()) {
      return;
    }
    if (!exact && question.isOnLattice() && effort().affordsAtLast(question.mesh().span())) {
      exact = true;
      refine();
    }
  }

  /** Tells whether the tolerance was met. */
  private boolean refine() {
    double budget = effort().budget(exact);
    double grace = 0;
    int redampings = 0;
    double step = restart(Double.POSITIVE_INFINITY);
    while (effort().seconds(step) <= budget + grace) {
      budget -= effort().seconds(step);
      Shortfall shortfall =
          record(new Level(question, patch, series, step, (int) effort().cells(step)));
      grace = effort().grace(shortfall.total);
      double fewLevelsBack = Math.scalb(step, Refinement.LEVELS - 1);
      if (shortfall.total <= 1) {
        return true;
      } else if (shortfall.bias > 0.3 && redampings++ < MOST_REDAMPINGS) {
        redamp(Math.log(30 * shortfall.bias));
        step = restart(fewLevelsBack);
      } else if (shortfall.series > Math.max(0.3, shortfall.lattice / SERIES_FIRST)) {
        series = series.doubled();
        step = restart(fewLevelsBack);
      } else if (shortfall.lattice > Math.max(0.2, shortfall.bias / 4) && !exact) {
        step /= 2;
      } else {
        break;
      }
    }
    return false;
  }

  private Effort effort() {
    return new Effort(question, patch, series.terms());
  }

  /** Forgets the levels so far, and gives the step to start from. */
  private double restart(double largest) {
    limits = new Refinement[results.length];
    Arrays.setAll(limits, i -> new Refinement());
    return exact ? question.mesh().span() : Math.min(largest, effort().firstStep());
  }

  private void redamp(double more) {
    Contour old = patch.contour();
    Contour contour =
        Contour.of(old.saddle(), old.margin() + more, question.coefficient(), old.root());
    patch = new Patch(contour, patch.capitals(), patch.horizons());
    series =
        series.isFinite()
            ? new Series(patch.horizon(), contour.discount(), series.terms())
            : series;
  }

  private Shortfall record(Level level) {
    Shortfall worst = new Shortfall();
    for (int t = 0; t < patch.horizons().length; t++) {
      for (int u = 0; u < patch.capitals().length; u++) {
        if (question.known(patch.capitals()[u], patch.horizons()[t]).isEmpty()) {
          for (int quantity = 0; quantity < question.quantities().size(); quantity++) {
            record(level.reading(quantity, t, u), quantity, t, u, worst);
          }
        }
      }
    }
    return worst;
  }

  private void record(Level.Reading reading, int quantity, int t, int u, Shortfall worst) {
    int i = index(quantity, t, u);
    limits[i].add(reading.value());
    double value = limits[i].value();
    double size = Math.max(Math.abs(value), Double.MIN_NORMAL);
    double unseen = reading.latticeError() + reading.distrust() * Math.abs(limits[i].correction());
    double lattice = exact ? rounding(t, u) : limits[i].error() + unseen;
    double bias = bias(quantity, t, u, size);
    double error = lattice + reading.seriesError() + bias;
    Bracket bracket = Refinement.bracket(value, error, question.tolerance(), ceiling(i));
    // A refinement that starts again keeps what it had until it has an estimate of its own.
    if (Double.isFinite(error)) {
      results[i] = bracket;
    }
    double allowed = question.tolerance() * size;
    if (!(error <= allowed)) {
      boolean known = Double.isFinite(error);
      worst.total = Math.max(worst.total, known ? error / allowed : Double.POSITIVE_INFINITY);
      worst.lattice = Math.max(worst.lattice, known ? lattice / allowed : Double.POSITIVE_INFINITY);
      worst.series = Math.max(worst.series, known ? reading.seriesError() / allowed : 0);
      worst.bias = Math.max(worst.bias, known && lattice < bias + size / 4 ? bias / allowed : 0);
    }
  }

  private double bias(int quantity, int t, int u, double size) {
    double ruin = Math.max(Math.abs(limits[index(0, t, u)].value()), Double.MIN_NORMAL);
    double bias = patch.contour().bias(patch.capitals()[u], patch.horizons()[t], ruin);
    if (question.quantities().get(quantity) == Quantity.TIME && series.isFinite()) {
      return 3 * patch.horizon() * bias;
    }
    double derivative =
        question.isProfile() && !series.isFinite() ? 10 * IMAGINARY_STEP * IMAGINARY_STEP : 0;
    return (quantity == 0 ? bias : 4 * bias / ruin * size) + (derivative + 1e-12) * size;
  }

  /** Refinement shows rounding errors by itself; a single lattice does not. */
  private double rounding(int t, int u) {
    Contour contour = patch.contour();
    double tilt = contour.tilt(contour.length());
    double events = Walk.eventRate(question.book()) * patch.horizon();
    return 1e-14
        * Math.min(events, 1)
        * Math.exp(contour.logUndiscounting(patch.horizons()[t]) - tilt * patch.capitals()[u]);
  }

  private double ceiling(int index) {
    Quantity quantity = question.quantities().get(index / points);
    if (!quantity.isProbability()) {
      return Double.MAX_VALUE;
    }
    int capitals = patch.capitals().length;
    double time = patch.horizons()[index % points / capitals];
    Saddle saddle = patch.contour().saddle();
    double bound = Math.exp(saddle.logBound(patch.capitals()[index % capitals], time));
    double capped = saddle.capped().error * (series.isFinite() ? 1 : bound);
    return Math.min(1, bound * (1 + 1e-9) + capped + Double.MIN_NORMAL);
  }

  private int index(int quantity, int horizon, int capital) {
    return quantity * points + horizon * patch.capitals().length + capital;
  }

  private Series firstSeries() {
    Contour contour = patch.contour();
    if (Double.isFinite(patch.horizon())) {
      // Far in the tail, ruin comes in a narrow stretch of time just before the horizon.
      double narrowness = Math.max(1, Math.sqrt(contour.saddle().growth() * patch.horizon()) / 4);
      double terms =
          Series.FEWEST_TERMS * Math.min(narrowness, 8) * patch.horizon() / patch.horizons()[0];
      return new Series(patch.horizon(), contour.discount(), (int) terms);
    }
    if (!question.isProfile()) {
      return new Series(patch.horizon(), 0, 1);
    }
    double depth = -contour.saddle().capped().cumulant(contour.root() / 2);
    double folds = 1 + contour.root() * patch.largestCapital();
    return new Series(patch.horizon(), IMAGINARY_STEP * depth / folds, 1);
  }
}
