package dev.ruin.spi.simulation.period;

import dev.ruin.numerics.Cancellation;
import dev.ruin.numerics.random.RandomStream;

/** One thread's paths of the loss under one tilt. Nothing is allocated along a path. */
final class Walk {
  /** The steps and claims between two looks for a cancellation. */
  private static final int PATIENCE = 1 << 18;

  private static final int STROLL = 4096;

  /** The periods so far, a whole number. */
  double period;

  /** The claims of the last period. */
  long count;

  double loss;

  private final Tilt tilt;
  private final RandomStream random;
  private final ClaimSums sums;
  private final CountTable table;
  private final double premium;
  private final double meanQuiet;
  private final int reach;
  private final boolean skips;
  private final boolean strolls;

  /** All ones if a count bears on the next, and otherwise zero. */
  private final long memory;

  private long patience = PATIENCE;

  Walk(Tilt tilt, RandomStream random) {
    this.tilt = tilt;
    this.random = random;
    sums = new ClaimSums(tilt.book, tilt.claims, random);
    table = tilt.table;
    premium = tilt.book.premium();
    meanQuiet = 1 / tilt.wakeRate;
    reach = table.reach();
    skips = tilt.wakeRate >= 0;
    strolls = !skips && sums.drawsAhead() && tilt.hasFewClaims();
    memory = tilt.book.counts().offspring().mean() > 0 ? -1 : 0;
  }

  void restart() {
    period = 0;
    count = 0;
    loss = 0;
  }

  /** Goes on until the loss is above the level, and then returns true, or to the last period. */
  boolean passes(double level, double lastPeriod) {
    while (period < lastPeriod) {
      if (strolls && period > 0 && (count & memory) < reach) {
        stroll(level, (int) Math.min(lastPeriod - period, STROLL));
      } else {
        step(level, lastPeriod);
        loss += sums.next(count);
      }
      if (loss > level) {
        return true;
      }
    }
    return false;
  }

  /**
   * Up to this many periods while the counts are in the table. It does what {@link #step} and
   * {@link ClaimSums#next} do, with the state in registers and six periods to a random word.
   */
  private void stroll(double level, int periods) {
    short[] guide = table.guide;
    double[] running = sums.running;
    int keep = (int) memory;
    int used = sums.used;
    int x = (int) count;
    double y = loss;
    long bits = Long.MIN_VALUE;
    int done = 0;
    while (done < periods && y <= level && (x & keep) < reach) {
      // A set bit under the sixty that are used marks the end of the word.
      bits = bits == Long.MIN_VALUE ? (random.nextLong() & -16) | 8 : bits;
      int cell = (int) (bits >>> (Long.SIZE - CountTable.BITS));
      bits <<= CountTable.BITS;
      int row = (x & keep) + 1;
      x = guide[row << CountTable.BITS | cell];
      if (x < 0) {
        x = table.search(row, cell, random);
      }
      if (used + x <= ClaimSums.AHEAD) {
        y += running[used + x] - running[used] - premium;
        used += x;
      } else {
        sums.used = used;
        y += sums.next(x) - premium;
        used = sums.used;
      }
      done++;
    }
    sums.used = used;
    count = x;
    loss = y;
    period += done;
    spend(done);
  }

  /**
   * Takes the premiums of one period, or of a run without claims and the period that ends it, and
   * draws that period's count. The caller adds the claims. A run is cut at the last period, and
   * where a negative premium lifts the loss above the level.
   */
  void step(double level, double lastPeriod) {
    long previous = count & memory;
    if (skips && previous == 0 && period > 0) {
      skip(level, lastPeriod);
    } else {
      count =
          previous < reach && period > 0
              ? table.after((int) previous, random)
              : tilt.count(period, previous, random);
      period++;
      loss -= premium;
    }
    spend(count + 1);
  }

  private void spend(long work) {
    patience -= work;
    if (patience < 0) {
      patience = PATIENCE;
      Cancellation.check();
    }
  }

  private void skip(double level, double lastPeriod) {
    double room = lastPeriod - period;
    if (premium < 0) {
      room = Math.min(room, Math.floor((level - loss) / -premium) + 1);
    }
    double quiet = Math.floor(random.exponential() * meanQuiet);
    double periods = quiet < room ? quiet + 1 : room;
    count = quiet < room ? table.afterQuiet(random) : 0;
    period += periods;
    loss -= periods * premium;
  }
}
