package dev.ruin.multiline.lattice;

import dev.ruin.multiline.book.Book;
import dev.ruin.multiline.book.Line;
import dev.ruin.numerics.Cost;
import dev.ruin.numerics.law.Law;
import dev.ruin.numerics.transform.Fft;

/** The lattices that a patch needs with a series of so many terms, and what they may cost. */
record Effort(Question question, Patch patch, int terms) {
  private static final int FEWEST_CELLS = 128;
  private static final int MOST_CELLS = 1 << 21;
  private static final double BYTES_PER_CELL = 96;

  /** The first lattice has this many cells for each e-fold of the tilt. */
  private static final double CELLS_PER_FOLD = 1.5;

  /** The work may run to this many times its price, or to the floor in nominal seconds. */
  private static final double OVERRUN = 4;

  private static final double BUDGET_FLOOR = 4;

  /** Work that is within this factor of the tolerance may take three times the floor. */
  private static final double NEARLY = 10;

  /** A ψ this small gets what digits a fixed budget buys, and does not price a whole curve out. */
  private static final double REMOTE = 1e-80;

  private static final double REMOTE_BUDGET = 2;

  /** Of the book's own lattice if that is exact, else of all levels down to the expected one. */
  Cost price(boolean exact) {
    double cells = cells(exact ? question.mesh().span() : expectedStep());
    double seconds = (exact ? 1 : 2) * levelSeconds(cells);
    return isRemote()
        ? new Cost(Math.min(seconds, REMOTE_BUDGET), BYTES_PER_CELL * Math.min(cells, MOST_CELLS))
        : new Cost(seconds, BYTES_PER_CELL * cells);
  }

  double budget(boolean exact) {
    return isRemote() && !exact
        ? REMOTE_BUDGET
        : Math.max(OVERRUN * price(exact).seconds(), BUDGET_FLOOR);
  }

  /** Time beyond the budget, when the error is so many times what is allowed. */
  double grace(double shortfall) {
    return shortfall < NEARLY && !isRemote() ? 2 * BUDGET_FLOOR : 0;
  }

  boolean affords(double step) {
    return seconds(step) <= BUDGET_FLOOR;
  }

  /** A lattice that is exact is worth more time, once coarser ones have failed. */
  boolean affordsAtLast(double step) {
    return !isRemote() && seconds(step) <= OVERRUN * BUDGET_FLOOR;
  }

  /** The nominal time of one level; +∞ if it does not fit the memory. */
  double seconds(double step) {
    return cells(step) > MOST_CELLS ? Double.POSITIVE_INFINITY : levelSeconds(cells(step));
  }

  double cells(double step) {
    return Fft.sizeFor(Math.max(length() / step * (1 - 1e-12), FEWEST_CELLS));
  }

  double firstStep() {
    // Where ψ has jumps, even a fine span is worth reaching.
    Book book = question.book();
    boolean jumps = question.mesh().broken() && !book.canCreep() && book.steadyIncome() == 0;
    return question
        .mesh()
        .stepNear(coarsestStep(), jumps ? length() / MOST_CELLS : expectedStep() / 4);
  }

  private double length() {
    return patch.contour().length();
  }

  private boolean isRemote() {
    Saddle saddle = patch.contour().saddle();
    return saddle.logBound(patch.capitals()[0], patch.horizon()) < Math.log(REMOTE);
  }

  private double coarsestStep() {
    double cells = Math.max(FEWEST_CELLS, CELLS_PER_FOLD * length() * patch.contour().root());
    return length() / Fft.sizeFor(cells);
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

  private double levelSeconds(double cells) {
    double laws = 0;
    for (Line line : patch.contour().saddle().capped().book.lines()) {
      laws += lawSeconds(line.claim(), cells) + lawSeconds(line.premium(), cells);
    }
    double readings =
        30.0 * patch.capitals().length * patch.horizons().length * question.quantities().size();
    double nanos = cells * (question.isProfile() ? 120 : 70) + readings;
    return laws + terms * (6 * Fft.cost(cells).seconds() + 1e-9 * nanos);
  }

  /** Of putting a law on the lattice. Most laws cover little of it. */
  private double lawSeconds(Law law, double cells) {
    if (law.greatest() == 0) {
      return 0;
    }
    double covered = cells;
    for (double end = length() / 2; law.survival(end) < 1e-25 && covered > 1; end /= 2) {
      covered /= 2;
    }
    return Fft.cost(cells).seconds() + 1e-9 * (5 * cells + (covered + 300) * law.nanosPerValue());
  }
}
