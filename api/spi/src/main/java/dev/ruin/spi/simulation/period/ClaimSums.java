package dev.ruin.spi.simulation.period;

import dev.ruin.numerics.law.Law;
import dev.ruin.numerics.random.RandomStream;
import dev.ruin.numerics.random.Sampler;

/**
 * One thread's totals of a period's claims. A few claims are a difference of running sums that were
 * drawn ahead, which needs no loop whose end the processor must guess.
 */
final class ClaimSums {
  static final int AHEAD = 256;

  private static final int FEW = 12;

  private final Sampler sampler;
  private final RandomStream random;
  private final double ceiling;
  private final int mostAhead;

  /** The sums of the first so many claims drawn ahead, of which {@link #used} are gone. */
  final double[] running = new double[AHEAD + 1];

  int used = AHEAD;

  ClaimSums(Book book, Sampler sampler, RandomStream random) {
    this.sampler = sampler;
    this.random = random;
    ceiling = book.ceiling();
    mostAhead = ceiling == Double.POSITIVE_INFINITY && subtractsSafely(book.claims()) ? FEW : -1;
  }

  /** A giant claim would round off those after it, which matters where they are atoms. */
  private static boolean subtractsSafely(Law law) {
    return law.tailIndex() > 1
        && (law.atomMass() == 0
            || law.inverseSurvival(1e-12) <= Math.min(100 * law.mean(), 0x1p53 / AHEAD));
  }

  boolean drawsAhead() {
    return mostAhead > 0;
  }

  /** The sum of this many claims; +∞ if one is above the book's ceiling. */
  double next(long count) {
    if (count > mostAhead) {
      return ceiling == Double.POSITIVE_INFINITY ? sampler.sum(random, count) : oneByOne(count);
    }
    if (used + count > AHEAD) {
      refill();
    }
    int from = used;
    used = from + (int) count;
    return running[used] - running[from];
  }

  private void refill() {
    double sum = 0;
    for (int i = 1; i <= AHEAD; i++) {
      sum += sampler.next(random);
      running[i] = sum;
    }
    used = 0;
  }

  private double oneByOne(long count) {
    double sum = 0;
    for (long i = 0; i < count; i++) {
      double claim = sampler.next(random);
      if (claim > ceiling) {
        return Double.POSITIVE_INFINITY;
      }
      sum += claim;
    }
    return sum;
  }
}
