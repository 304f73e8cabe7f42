package dev.ruin.binomial;

import static dev.ruin.binomial.LossWalk.INFINITY;
import static dev.ruin.binomial.RuinSums.EPSILON;
import static dev.ruin.binomial.RuinSums.SCALE;

import dev.ruin.numerics.Cost;
import dev.ruin.numerics.law.AtomRun;
import java.util.Arrays;
import java.util.List;

/**
 * The Wiener–Hopf factors of the surplus, by the iteration of Grassmann and Jain (1989), in which
 * no term is negative. With h the law of the first fall below the start, and a that of the first
 * return to it or above: h(j) = P(Y = j) + Σ a(i) h(j + i) and a(i) = P(Y = −i) + Σ h(j) a(i + j).
 * One of the two adds up to 1; imposing that makes a small loading converge as fast as a large one.
 *
 * @param falls h
 * @param rises a(1), …, a(c), each over {@code leaving}
 * @param leaving 1 − a(0)
 * @param error the relative error of h's tail sums
 */
record Ladder(RenewalKernel falls, double[] rises, double leaving, double error) {
  private static final int TYPICAL_ROUNDS = 40;
  private static final double SPARE_SECONDS = 3;

  static Cost cost(LossWalk walk) {
    return new Cost(
        roundSeconds(walk) * (walk.premium == 1 ? 2 : TYPICAL_ROUNDS),
        64 * (Math.max(walk.top, 0) + walk.premium));
  }

  private static double roundSeconds(LossWalk walk) {
    double top = Math.max(walk.top, 0);
    double products = top * walk.premium * 0.6;
    return 1e-9 * (products + (top + walk.premium) * (15 + 30 * walk.runs.size()) + 300);
  }

  static Ladder of(LossWalk walk) {
    int premium = (int) walk.premium;
    int top = (int) Math.max(walk.top, 0);
    // From the largest gain to the smallest, and from the largest loss to the smallest.
    double[] gains = walk.masses(-premium, premium);
    double[] losses = reversed(walk.masses(1, top));
    double[] rises = reversed(gains);
    double leaving = 1 - walk.masses(0, 1)[0];
    double[] before = new double[top + 1];
    double mostRounds = Math.max(10 * TYPICAL_ROUNDS, SPARE_SECONDS / roundSeconds(walk));
    double noise = EPSILON * (4 + Math.sqrt(top + premium));
    for (int round = 1; ; round++) {
      double risen = Arrays.stream(rises).sum();
      leaving = walk.profit > 0 ? risen : Math.max(leaving, risen);
      double[] shares = RenewalKernel.times(rises, leaving > 0 ? 1 / leaving : 0);
      RenewalKernel falls = unscaledFalls(walk, shares, losses);
      leaving = walk.profit > 0 ? leaving : falls.tails(1, 1, false)[0];
      falls = falls.times(1 / leaving);
      double[] tails = falls.tails(top + 1, 1, false);
      double change = 0;
      for (int j = 0; j <= top; j++) {
        change = Math.max(change, tails[j] > 1e-290 ? Math.abs(1 - before[j] / tails[j]) : 0);
      }
      if (change <= noise || round >= mostRounds) {
        // At a steady rate of convergence the changes to come add up to change · round / digits.
        double toCome = 3 * change * (1 + round / Math.max(1, -Math.log(change)));
        return new Ladder(falls, shares, leaving, noise + toCome);
      }
      before = tails;
      rises = reversed(RenewalKernel.times(falls.renew(scaled(gains)), 1 / SCALE));
    }
  }

  /** h · (1 − a(0)). Past the top, a geometric tail of Y stays geometric. */
  private static RenewalKernel unscaledFalls(LossWalk walk, double[] rises, double[] losses) {
    List<AtomRun> endless = walk.runs.stream().filter(run -> run.count() == INFINITY).toList();
    int top = losses.length;
    double[] source = scaled(losses);
    double[] starts = new double[endless.size()];
    double[] tailLosses = new double[endless.size()];
    double never = walk.profit > 0 ? 0 : Math.max(1 - Arrays.stream(rises).sum(), 0);
    for (int tail = 0; tail < starts.length; tail++) {
      AtomRun run = endless.get(tail);
      tailLosses[tail] = -Math.expm1(-run.decay());
      double escape = never;
      for (int i = 0; i < rises.length; i++) {
        escape -= rises[i] * Math.expm1(-run.decay() * (i + 1));
      }
      starts[tail] = run.mass() * Math.exp(-run.decay() * (top + 1 - run.first())) / escape;
      double inflow = 0;
      for (int i = rises.length - 1; i >= 0; i--) {
        inflow = GeometricSums.carry(inflow, tailLosses[tail], SCALE * rises[i]);
        if (i < top) {
          source[i] += starts[tail] * inflow;
        }
      }
    }
    double[] head = RenewalKernel.times(RenewalKernel.of(rises).renew(source), 1 / SCALE);
    return new RenewalKernel(reversed(head), starts, tailLosses);
  }

  private static double[] scaled(double[] masses) {
    return RenewalKernel.times(masses, SCALE);
  }

  static double[] reversed(double[] values) {
    double[] reversed = new double[values.length];
    Arrays.setAll(reversed, i -> values[values.length - 1 - i]);
    return reversed;
  }
}
