package dev.ruin.binomial;

import static dev.ruin.binomial.LossWalk.INFINITY;
import static dev.ruin.binomial.RuinSums.EPSILON;
import static dev.ruin.binomial.RuinSums.SCALE;

import dev.ruin.numerics.Cost;
import dev.ruin.numerics.law.AtomRun;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The Wiener–Hopf factors of the surplus, by an iteration in which no term is negative. With h the
 * law of the first fall below the start, and a that of the first return to it or above: h(j) = P(Y
 * = j) + Σ a(i) h(j + i) and a(i) = P(Y = −i) + Σ h(j) a(i + j). One of the two adds up to 1, and
 * the other lacks |E Y| over the first one's mean. Imposing both totals in every round makes a
 * small loading converge as fast as a large one.
 *
 * @param falls h
 * @param rises a(1), …, a(c), each over {@code leaving}
 * @param leaving 1 − a(0)
 * @param error the relative error of h's tail sums, and of what h lacks of 1
 * @param massError what rounding adds to the error of h's total
 */
record Ladder(RenewalKernel falls, double[] rises, double leaving, double error, double massError) {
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
    // Taken from the masses themselves, so that a large premium does not cancel.
    double gain = IntStream.range(0, premium).mapToDouble(i -> gains[i] * (premium - i)).sum();
    double profit = walk.profit == 0 ? 0 : gain - walk.stopLoss(0);
    // 1 − Σ a: the probability of never coming back.
    double never = profit < 0 ? -profit / (top + 1 / -Math.expm1(-walk.edge)) : 0;
    double[] before = new double[top + 1];
    double lastChange = INFINITY;
    double pace = 1;
    double mostRounds = Math.max(10 * TYPICAL_ROUNDS, SPARE_SECONDS / roundSeconds(walk));
    for (int round = 1; ; round++) {
      double total = Arrays.stream(rises).sum() + never;
      double[] shares = Arrays.stream(rises).map(a -> a / total).toArray();
      double meanRise = Math.max(RenewalKernel.of(shares).tails(1, 1, true)[0], 1);
      RenewalKernel unscaled = unscaledFalls(walk, shares, losses, never / total);
      double leaving = unscaled.mass() + Math.max(profit, 0) / meanRise;
      RenewalKernel falls = unscaled.times(1 / leaving);
      double[] tails = falls.tails(top + 1, 1, false);
      double change = 0;
      for (int j = 0; j <= top; j++) {
        change = Math.max(change, tails[j] > 1e-290 ? Math.abs(1 - before[j] / tails[j]) : 0);
      }
      // The rises add up to 1 only within rounding, which counts once for each rise in a fall.
      double noise = EPSILON * (8 + Math.sqrt(top + premium) + 2 * top / meanRise);
      if (change <= noise || round >= mostRounds) {
        // At a steady rate of convergence the changes to come add up to change · round / digits.
        double toCome = change < 1e-4 ? 4 * change * (1 - round / Math.log(change)) : INFINITY;
        double massError = EPSILON * (4 + 4 * gain / (meanRise * leaving));
        return new Ladder(falls, shares, leaving, noise + toCome, massError);
      }
      // Amounts that are nearly multiples of one another can make full steps swing.
      pace = round > 3 && change > 0.9 * lastChange ? 0.5 : pace;
      double[] next = reversed(falls.renew(scaled(gains)));
      for (int i = 0; i < premium; i++) {
        rises[i] += pace * (next[i] / SCALE - rises[i]);
      }
      never += pace * (Math.max(-profit, 0) / falls.mean() - never);
      before = tails;
      lastChange = change;
    }
  }

  /** h · (1 − a(0)). Past the top, a geometric tail of Y stays geometric. */
  private static RenewalKernel unscaledFalls(
      LossWalk walk, double[] rises, double[] losses, double never) {
    List<AtomRun> endless = walk.runs.stream().filter(run -> run.count() == INFINITY).toList();
    int top = losses.length;
    double[] source = scaled(losses);
    double[] starts = new double[endless.size()];
    double[] tailLosses = new double[endless.size()];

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
