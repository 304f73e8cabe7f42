package dev.ruin.spi.simulation.period;

import dev.ruin.numerics.random.RandomStream;
import dev.ruin.spi.simulation.RuinEstimator;
import dev.ruin.spi.simulation.RuinTally;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * For heavy tails. Ruin is split by whether its largest claim is above a threshold near the
 * capital. The part above is conditioned on that claim, and the part below has a bounded claim law
 * and is tilted. A path's value is the sum of one draw of each.
 *
 * @param natural the true law
 * @param below the tilts for the part below; null if such claims cannot ruin
 * @param claimScale the claims over which the chance of a ruinous one falls by half
 */
record LargestClaimEstimator(
    Block block,
    Tilt natural,
    @Nullable Mixture below,
    double threshold,
    double claimScale,
    Roulette roulette,
    double logScale,
    PathValues.Profile profile)
    implements RuinEstimator {

  /**
   * @param small the bounds of the book below the threshold
   * @param tilts for that book; null if its ruin is impossible or underflows
   */
  static LargestClaimEstimator of(
      Book book,
      Block block,
      Bounds small,
      @Nullable TiltDesign tilts,
      double logScale,
      PathValues.Profile profile) {
    double threshold = small.book.ceiling();
    // The loss of small claims stops setting records after about σ²/d² = 2/(R·d) periods.
    double settling = small.adjustment.r > 0 ? 4 / (small.adjustment.r * book.profit()) : 0;
    Roulette roulette = Roulette.of(book, block, threshold, settling, profile.wanted());
    double periods = Math.min(block.shortest(), lasting(book, block, roulette.firstCheck()));
    return new LargestClaimEstimator(
        block,
        Tilt.none(book),
        tilts == null ? null : tilts.mixture(),
        threshold,
        Math.max(1, book.counts().expectedTotal(periods)),
        roulette,
        logScale,
        profile);
  }

  private static double lasting(Book book, Block block, double withProfit) {
    return book.profit() > 0 ? withProfit : new LargeClaims(book).timeToRuin(block.highest());
  }

  @Override
  public String method() {
    return "largest-claim-conditioning";
  }

  @Override
  public List<Target> targets() {
    // With no ruin seen, all that is known is that a probability is at most 1.
    return block.targets(Math.exp(logScale), Math.exp(-logScale), 0);
  }

  @Override
  public double nanosPerPath() {
    Book book = natural.book;
    double periods = roulette.meanPeriods(block.longest());
    periods = Double.isFinite(periods) ? periods : lasting(book, block, periods);
    double claims = book.counts().expectedTotal(periods);
    double marks =
        Math.min(claims, 2 * LargestClaimPaths.MARKS * (Math.sqrt(1 + claims / claimScale) - 1));
    return (below == null ? 0 : below.nanosPerPath(block.highest(), block.longest()))
        + periods * natural.nanosPerPeriod(0)
        + Math.min(periods, 2 * claims) * 12
        + claims * natural.claims.nanosPerDraw()
        + marks * 3 * book.claims().nanosPerValue()
        + block.size() * (profile.wanted() ? 30 : 5);
  }

  @Override
  public void run(RandomStream random, int paths, RuinTally tally) {
    PathValues values = new PathValues(block, profile);
    LargestClaimPaths large = new LargestClaimPaths(this, random, values);
    Mixture.Paths small = below == null ? null : below.new Paths(random, logScale);
    for (int i = 0; i < paths; i++) {
      large.draw();
      if (small != null) {
        small.draw(block, values);
      }
      values.report(tally);
    }
  }
}
