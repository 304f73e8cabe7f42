package dev.ruin.spi.simulation.period;

import dev.ruin.numerics.law.Law;
import dev.ruin.numerics.random.RandomStream;
import dev.ruin.numerics.random.Sampler;
import java.util.Arrays;

/**
 * One thread's paths for the ruins whose largest claim is above a threshold. That probability is
 * the sum over claims i of P(ruin, and claim i is the first of the largest up to then), as in
 * Asmussen and Kroese (2006). A path under the true law marks one claim out of each stride, and
 * integrates over that claim's size.
 */
final class LargestClaimPaths {
  /** Two claims this close are the same atom. */
  private static final double TIE = 1e-12;

  private final LargestClaimPlan plan;
  private final Block block;
  private final Law law;
  private final Sampler sampler;
  private final RandomStream random;
  private final Walk walk;
  private final Copies copies;
  private final Boost.Draw draw = new Boost.Draw();
  private final PathValues values;
  private final double inverseScale;
  private final double claimScale;
  private final long mostBoosted;

  // The marks of the current period: its claim, the largest before and after it, and its stride.
  private double[] own = new double[16];
  private double[] before = new double[16];
  private double[] after = new double[16];
  private double[] strides = new double[16];
  private int marks;

  private int nextCapital;
  private double largest;
  private double periodLargest;
  private double weight;
  private long boosted;
  private long untilMark;
  private long restOfStride;
  private double stride;
  private double strideEnd;

  LargestClaimPaths(LargestClaimPlan plan, RandomStream random, PathValues values) {
    this.plan = plan;
    this.random = random;
    this.values = values;
    block = plan.block();
    law = plan.natural().book.claims();
    sampler = plan.natural().claims;
    walk = new Walk(plan.natural(), random);
    copies = new Copies(block);
    claimScale = plan.claimScale();
    mostBoosted = plan.boost().map(boost -> (long) boost.claims()).orElse(0L);
    inverseScale = Math.exp(-plan.logScale());
  }

  void draw(double startingWeight) {
    walk.restart();
    copies.clear();
    nextCapital = 0;
    largest = 0;
    weight = startingWeight;
    boosted = 0;
    strideEnd = 0;
    restOfStride = 0;
    chooseMark();
    if (plan.firstClaim().isPresent()) {
      weight *= plan.firstClaim().get().step(walk, random);
      if (weight == 0 || walk.period > block.longest()) {
        return;
      }
      endPeriod(block.lowest());
    }
    Roulette roulette = plan.roulette();
    for (double check = Math.max(roulette.firstCheck(), walk.period); ; check *= 2) {
      if (!runTo(Math.min(check, block.longest())) || check >= block.longest()) {
        return;
      }
      double goingOn = random.uniform() < roulette.survival() ? weight / roulette.survival() : 0;
      if (roulette.predicted()) {
        credit(weight - goingOn);
      }
      if (goingOn == 0) {
        return;
      }
      weight = goingOn;
    }
  }

  /** Returns false once nothing is left to be ruined. */
  private boolean runTo(double lastPeriod) {
    double[] levels = block.levels();
    while (walk.period < lastPeriod) {
      boolean open = nextCapital < levels.length;
      if (!open && copies.isEmpty()) {
        return false;
      }
      double level = open ? levels[nextCapital] : Double.POSITIVE_INFINITY;
      walk.step(level < copies.safeLoss ? level : copies.safeLoss, lastPeriod);
      endPeriod(level);
    }
    return true;
  }

  /** Pays the period's claims. The level is that of the path's next capital, or +∞. */
  private void endPeriod(double level) {
    drawClaims(level < Double.POSITIVE_INFINITY);
    copies.outdo(periodLargest * (1 - TIE));
    for (int i = 0; i < marks; i++) {
      replace(i);
    }
    copies.settle(walk.period, walk.loss, weight, values);
    if (walk.loss > level) {
      nextCapital = block.firstSurviving(nextCapital, walk.loss);
    }
  }

  private void drawClaims(boolean marking) {
    long left = walk.count;
    marks = 0;
    periodLargest = 0;
    while (marking && left > untilMark) {
      drawRun(untilMark);
      left -= untilMark + 1;
      if (marks == own.length) {
        own = Arrays.copyOf(own, 2 * marks);
        before = Arrays.copyOf(before, 2 * marks);
        after = Arrays.copyOf(after, 2 * marks);
        strides = Arrays.copyOf(strides, 2 * marks);
      }
      before[marks] = largest;
      own[marks] = drawRun(1);
      after[marks] = 0;
      strides[marks++] = stride;
      chooseMark();
    }
    drawRun(left);
    untilMark -= left;
  }

  /** Draws so many claims, and returns their total. */
  private double drawRun(long count) {
    double total = 0;
    double most = 0;
    for (long i = 0; i < count; i++) {
      double claim = boosted < mostBoosted ? boostedClaim() : sampler.next(random);
      total += claim;
      most = claim > most ? claim : most;
    }
    if (most > plan.threshold()) {
      // A claim far past every capital is cut, so that taking it out again leaves some digits.
      double ruinous = block.highest() + Math.abs(walk.period * plan.natural().book.premium());
      total = Math.min(total, 1e6 * (ruinous + plan.threshold()));
      largest = Math.max(largest, most);
      periodLargest = Math.max(periodLargest, most);
      for (int i = 0; i < marks; i++) {
        after[i] = Math.max(after[i], most);
      }
    }
    walk.loss += total;
    return total;
  }

  private double boostedClaim() {
    plan.boost().orElseThrow().draw(boosted++, sampler, random, draw);
    weight *= draw.weight;
    return draw.claim;
  }

  private void chooseMark() {
    long length = LargestClaimPlan.stride(claimScale, strideEnd);
    long place = (long) (random.uniform() * length);
    untilMark = restOfStride + place;
    restOfStride = length - place - 1;
    stride = (double) length;
    strideEnd += stride;
  }

  /** Integrates over a marked claim's size, apart for those that ruin at once and the others. */
  private void replace(int mark) {
    double floor =
        Math.max(plan.threshold(), Math.max(before[mark] * (1 + TIE), after[mark] * (1 - TIE)));
    double surplus = block.levels()[nextCapital] - (walk.loss - own[mark]);
    double ruinous = Math.max(surplus, floor);
    double chance = law.survival(ruinous);
    double factor = strides[mark] * inverseScale;
    if (chance > 0) {
      ruinAtOnce(own[mark], ruinous, chance, factor * chance);
    }
    double all = surplus > floor ? law.survival(floor) : 0;
    if (all > chance) {
      // The logarithm of the tail probability is drawn evenly, which favours near misses.
      double offset = Math.max(0, 1e-4 * all - chance);
      double range = Math.log((all + offset) / (chance + offset));
      double tail = (chance + offset) * Math.exp(range * random.uniform());
      double claim = law.inverseSurvival(Math.max(tail - offset, chance));
      copies.add(claim, claim - own[mark], nextCapital, factor * tail * range);
    }
  }

  /** The next capital is ruined for sure, by the mean excess; higher ones follow a drawn claim. */
  private void ruinAtOnce(double own, double least, double chance, double share) {
    double mean = values.profile.wanted() ? least + law.stopLoss(least) / chance : least;
    values.add(nextCapital, nextCapital + 1, walk.period, walk.loss - own + mean, share * weight);
    if (nextCapital + 1 < block.levels().length) {
      double claim = law.inverseSurvival(chance * random.uniform());
      copies.add(claim, claim - own, nextCapital + 1, share);
    }
  }

  /** Adds the expected ruinous claims still to come if the surplus grew at its mean rate. */
  private void credit(double factor) {
    Book book = plan.natural().book;
    double rate = book.counts().stationaryMean() / book.profit() * inverseScale * factor;
    double floor = Math.max(plan.threshold(), largest);
    for (int u = nextCapital; u < block.levels().length; u++) {
      double surplus = block.levels()[u] - walk.loss;
      double tail =
          surplus >= floor
              ? law.stopLoss(surplus)
              : law.stopLoss(floor) + (floor - surplus) * law.survival(floor);
      values.add(u, u + 1, walk.period, block.levels()[u], rate * tail);
    }
  }
}
