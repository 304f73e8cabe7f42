package dev.ruin.multiline.simulation;

import dev.ruin.multiline.book.Book;
import dev.ruin.numerics.Cancellation;
import dev.ruin.numerics.random.RandomStream;
import dev.ruin.numerics.random.Sampler;
import dev.ruin.spi.simulation.RuinEstimator;
import dev.ruin.spi.simulation.RuinTally;
import java.util.List;

/**
 * Ultimate ruin of a book with only steady income, from its record highs (Pollaczek–Khinchine).
 * Over a ladder time Γ, exponential of mean 1, the greatest loss creeps up by Γd²/(2·gain) and
 * jumps by draws from the claims' integrated tail, at the rate claims/gain.
 *
 * <p>The largest jump is integrated out (Asmussen and Kroese 2006): given the sum and the largest
 * of the others, it ruins with an intensity of stopLoss(max(largest, u − sum))/gain.
 */
final class LadderEstimator implements RuinEstimator {
  /** For more capitals than this, the largest jump is drawn and then searched for among them. */
  private static final int FEW_CAPITALS = 8;

  private final Points points;
  private final LargeClaims claims;
  private final Sampler jumps;
  private final double jumpRate;
  private final double creep;

  private final double scale;

  /** {@code scale} is near ψ. */
  LadderEstimator(Book book, LargeClaims claims, Sampler jumps, Points points, double scale) {
    this.points = points;
    this.claims = claims;
    this.jumps = jumps;
    this.scale = scale;

    jumpRate = book.expectedClaims() / claims.gain();
    creep = book.volatility() * book.volatility() / (2 * claims.gain());
  }

  /**
   * A ladder time with density (1 + Γ)e^(−Γ)/2: half of them are biased by size, as the time of a
   * path that holds a given jump is. Its weight is 2/(1 + Γ).
   */
  static double ladderTime(RandomStream random) {
    return random.exponential() + (random.nextLong() < 0 ? random.exponential() : 0);
  }

  @Override
  public String method() {
    return "conditional-ladder";
  }

  @Override
  public List<Target> targets() {
    return points.targets(scale);
  }

  @Override
  public double nanosPerPath() {

    double tails = Math.min(points.capitals().length, FEW_CAPITALS) * claims.nanosPerValue();
    return 60 + 1.5 * jumpRate * jumps.nanosPerDraw() + tails;
  }

  @Override
  public void run(RandomStream random, int paths, RuinTally tally) {
    double[] capitals = points.capitals();
    RangeSums sums = new RangeSums(points);
    for (int path = 0; path < paths; path++) {
      double time = ladderTime(random);
      double sum = creep * time;
      double largest = 0;
      for (long left = random.poisson(jumpRate * time); left > 0; left--) {
        double jump = jumps.next(random);
        sum += jump;
        largest = Math.max(largest, jump);
        if (left % (1 << 20) == 0) {
          Cancellation.check();
        }
      }
      if (capitals.length <= FEW_CAPITALS) {
        for (int i = 0; i < capitals.length; i++) {
          sums.add(0, i, i + 1, value(capitals[i], time, sum, largest));
        }
      } else {
        double first = value(capitals[0], time, sum, largest);
        sums.add(0, 0, passed(first * random.uniform(), time, sum, largest), first);
      }
    }
    sums.report(tally);
  }

  private double value(double capital, double time, double sum, double largest) {
    double withoutJumps = largest == 0 && sum > capital ? 1 : 0;
    double byLargest = time * claims.stopLoss(Math.max(largest, capital - sum)) / claims.gain();
    return 2 / (1 + time) * (withoutJumps + byLargest) / scale;
  }

  /** The number of capitals whose value, which falls with the capital, is above a level. */
  private int passed(double level, double time, double sum, double largest) {
    int low = 1;
    int high = points.capitals().length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (value(points.capitals()[middle], time, sum, largest) > level) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
