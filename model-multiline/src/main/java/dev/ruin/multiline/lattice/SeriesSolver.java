package dev.ruin.multiline.lattice;

import dev.ruin.multiline.book.Book;
import dev.ruin.multiline.book.Line;
import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.Cost;
import dev.ruin.numerics.law.Law;
import dev.ruin.numerics.transform.Fft;
import java.util.Arrays;

/**
 * Refines one patch until every point meets the tolerance or the budget is spent. It mends
 * whichever error is worst: a finer lattice, a longer series in time, or more damping.
 */
final class SeriesSolver implements Solver {
  private static final int FEWEST_CELLS = 128;
  private static final int MOST_CELLS = 1 << 21;
  private static final double BYTES_PER_CELL = 96;

  /** The first lattice has this many cells for each e-fold of the tilt. */
  private static final double CELLS_PER_FOLD = 1.5;

  /** The work may run to this many times its price, or to the floor in nominal seconds. */
  private static final double OVERRUN = 6;

  private static final double BUDGET_FLOOR = 4;

  /** Work that is within this factor of the tolerance may take three times the floor. */
  private static final double NEARLY = 10;

  /** A ψ this small gets what digits a fixed budget buys, and does not price a whole curve out. */
  private static final double REMOTE = 1e-80;

  private static final double REMOTE_BUDGET = 2;
  private static final int MOST_REDAMPINGS = 3;

  /** A longer series starts the lattices again, so it comes first unless it is this much better. */
  private static final double SERIES_FIRST = 30;

  /** A time of ruin is a derivative in q, taken with an imaginary q of this relative size. */
  private static final double IMAGINARY_STEP = 1e-4;

  private final Question question;
  private final int points;
  private final boolean exact;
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
    exact = question.isOnLattice() && affords(cells(question.mesh().span()));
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
    if (patch.underflows()) {
      return Cost.NONE;
    }
    double cells = exact ? cells(question.mesh().span()) : cells(expectedStep());
    double seconds = (exact ? 1 : 2) * seconds(cells);
    return isRemote()
        ? new Cost(Math.min(seconds, REMOTE_BUDGET), BYTES_PER_CELL * Math.min(cells, MOST_CELLS))
        : new Cost(seconds, BYTES_PER_CELL * cells);
  }

  @Override
  public void solve() {
    for (int i = 0; i < results.length; i++) {
      results[i] = Refinement.bracket(Double.NaN, 0, 0, ceiling(i));
    }
    if (patch.underflows()) {
      return;
    }
    double budget = isRemote() ? REMOTE_BUDGET : Math.max(OVERRUN * cost().seconds(), BUDGET_FLOOR);
    double step = restart(firstStep());
    double grace = 0;
    for (int redampings = 0;
        cells(step) <= MOST_CELLS && seconds(cells(step)) <= budget + grace; ) {
      budget -= seconds(cells(step));
      Shortfall shortfall = record(new Level(question, patch, series, step, (int) cells(step)));
      grace = shortfall.total < NEARLY && !isRemote() ? 2 * BUDGET_FLOOR : 0;
      double again = exact ? step : Math.min(Math.scalb(step, Refinement.LEVELS - 1), firstStep());
      if (shortfall.total <= 1) {
        return;
      } else if (shortfall.bias > 0.3 && redampings++ < MOST_REDAMPINGS) {
        redamp(Math.log(30 * shortfall.bias));
        step = restart(Math.min(again, firstStep()));
      } else if (shortfall.series > Math.max(0.3, shortfall.lattice / SERIES_FIRST)) {
        series = series.doubled();
        step = restart(again);
      } else if (shortfall.lattice > Math.max(0.2, shortfall.bias / 4) && !exact) {
        step /= 2;
      } else {
        return;
      }
    }
  }

  private boolean isRemote() {
    return patch.contour().saddle().logBound(patch.capitals()[0], patch.horizon())
        < Math.log(REMOTE);
  }

  private double restart(double step) {
    limits = new Refinement[results.length];
    Arrays.setAll(limits, i -> new Refinement());
    return step;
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
        if (question
            .book()
            .trivialRuinProbability(patch.capitals()[u], patch.horizons()[t])
            .isEmpty()) {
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
    if (quantity.compareTo(Quantity.BY_CREEPING) > 0) {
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

  private boolean affords(double cells) {
    return cells <= MOST_CELLS && seconds(cells) <= BUDGET_FLOOR;
  }

  private double firstStep() {
    if (exact) {
      return question.mesh().span();
    }
    // Where ψ has jumps, even a fine span is worth reaching.
    boolean jumps = !question.book().canCreep() && question.book().steadyIncome() == 0;
    double finest =
        jumps && question.mesh().broken()
            ? patch.contour().length() / MOST_CELLS
            : expectedStep() / 4;
    return question.mesh().stepNear(coarsestStep(), finest);
  }

  private double coarsestStep() {
    Contour contour = patch.contour();
    double cells = Math.max(FEWEST_CELLS, CELLS_PER_FOLD * contour.length() * contour.root());
    return contour.length() / Fft.sizeFor(cells);
  }

  private double cells(double step) {
    return Fft.sizeFor(Math.max(patch.contour().length() / step * (1 - 1e-12), FEWEST_CELLS));
  }

  /** Claims and tilt must be resolved, unless the claims are too small beside 1/R to matter. */
  private double expectedStep() {
    Book book = question.book();
    double root = patch.contour().root();
    double digits = Math.cbrt(question.tolerance() / 1e-4);
    double step = digits * 0.05 / root / Math.cbrt(1 + root * patch.largestCapital());
    if (!book.claimLines().isEmpty()) {
      step = Math.min(step, digits * CappedBook.typicalClaim(book) / 8);
    }
    step = Math.max(step, question.tolerance() / root);
    if (question.quantities().contains(Quantity.BY_CREEPING)) {
      double rise = Swing.meanRise(book, Walk.eventRate(book) + patch.contour().discount());
      step = Math.min(step, digits * rise / 8);
    }
    return Math.min(step, Math.scalb(coarsestStep(), 1 - Refinement.LEVELS));
  }

  /** The nominal time of one level. */
  private double seconds(double cells) {
    double transform = Fft.cost(cells).seconds();
    double laws = 0;
    for (Line line : patch.contour().saddle().capped().book.lines()) {
      laws += seconds(line.claim(), cells) + seconds(line.premium(), cells);
    }
    double perTerm =
        6 * transform + 1e-9 * (cells * (question.isProfile() ? 140 : 90) + 30.0 * results.length);
    return laws + series.terms() * perTerm;
  }

  /** Of putting a law on the lattice. Most laws cover little of it. */
  private double seconds(Law law, double cells) {
    if (law.greatest() == 0) {
      return 0;
    }
    double covered = cells;
    for (double end = patch.contour().length() / 2;
        law.survival(end) < 1e-25 && covered > 1;
        end /= 2) {
      covered /= 2;
    }
    return Fft.cost(cells).seconds() + 1e-9 * (5 * cells + (covered + 300) * law.nanosPerValue());
  }
}
