package dev.ruin.spi.simulation.period;

import java.util.Optional;

/**
 * How {@link LargestClaimPaths} are drawn for a block.
 *
 * @param natural the true law
 * @param window the periods over which the chance of a ruinous claim falls by half, or all there
 *     are
 * @param logScale values are multiples of e to this power
 */
record LargestClaimPlan(
    Block block,
    Tilt natural,
    double threshold,
    double window,
    Roulette roulette,
    Optional<FirstClaim> firstClaim,
    Optional<Boost> boost,
    double logScale) {

  /** The marks in the first window. */
  private static final double MARKS = 8;

  /**
   * @param small the bounds of the book below the threshold
   */
  static LargestClaimPlan of(
      Book book, Block block, Bounds small, double logScale, boolean profile) {
    double threshold = small.book.ceiling();
    LargeClaims large = new LargeClaims(book);
    double lasting =
        book.profit() > 0
            ? Math.ceil(large.halving(threshold) / book.profit()) + book.counts().memory()
            : large.timeToRuin(block.highest());
    // The loss of small claims stops setting records after about σ²/d² = 2/(R·d) periods.
    double settling = small.adjustment.r > 0 ? 4 / (small.adjustment.r * book.profit()) : 0;
    double window = Math.min(Math.min(block.shortest(), lasting), 1e15);
    Tilt natural = Tilt.none(book);
    double atLimit = large.atLimit(block.lowest(), block.longest());
    return new LargestClaimPlan(
        block,
        natural,
        threshold,
        window,
        Roulette.of(book, block.longest(), Math.max(lasting, settling), profile),
        FirstClaim.of(natural, window),
        atLimit > 0
            ? Optional.of(Boost.of(large, block.lowest(), block.longest()))
            : Optional.empty(),
        logScale);
  }

  /** The claims of the first window. */
  double claimScale() {
    return Math.max(1, natural.book.counts().expectedTotal(window));
  }

  /**
   * How many claims share one mark, after so many. Strides grow like a root, so that ever more
   * marks share a doubling of time: their noise must fall faster than the roulette's weights rise.
   */
  static long stride(double claimScale, double claims) {
    return 1 + (long) (Math.sqrt(claimScale * (claimScale + claims)) / MARKS);
  }

  double nanosPerPath() {
    Book book = natural.book;
    double periods = roulette.meanPeriods(block.longest());
    periods = Double.isFinite(periods) ? periods : window;
    double claims = book.counts().expectedTotal(periods) + (firstClaim.isPresent() ? 1 : 0);
    double marks = Math.min(claims, 2 * MARKS * (Math.sqrt(1 + claims / claimScale()) - 1));
    double drawing = natural.table.reach() > 0 ? 15 : 100;
    return Math.min(periods, 2 * claims) * drawing
        + claims * natural.claims.nanosPerDraw()
        + marks * 3 * book.claims().nanosPerValue();
  }
}
