package dev.ruin.binomial;

import static dev.ruin.binomial.RuinSums.EPSILON;
import static dev.ruin.binomial.RuinSums.SCALE;

import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.Cost;
import java.util.Arrays;

/**
 * Ruin over an infinite horizon, from the law h of a fall to a new low: ψ(u) = Σ h(j) over j > u,
 * plus Σ h(j) ψ(u − j) over j ≤ u. No term is negative, so the far tail keeps its digits.
 */
final class UltimateRuin {
  private final LossWalk walk;
  private final Bracket coefficient;
  private final Ladder ladder;
  private final double fallProbability;
  private final double meanFall;
  private final double[] probability;
  private final double[] time;
  private final double[] deficit;

  /** Serves capitals up to the one given. The margin matters for the profile alone. */
  UltimateRuin(
      LossWalk walk, Bracket coefficient, double capital, double margin, boolean withProfile) {
    this.walk = walk;
    this.coefficient = coefficient;
    ladder = Ladder.of(walk);
    RenewalKernel falls = ladder.falls();
    fallProbability = falls.mass();
    meanFall = falls.mean();
    int capitals = (int) capital + 1;
    int states = (int) states(walk, capital, margin, withProfile);
    probability = falls.renew(falls.tails(states, SCALE, false));
    deficit = withProfile ? falls.renew(falls.tails(capitals, SCALE, true)) : new double[0];
    time = withProfile && walk.profit > 0 ? times(capitals) : new double[0];
  }

  private static double states(LossWalk walk, double capital, double margin, boolean withProfile) {
    return capital + 1 + (withProfile && walk.profit > 0 ? margin : 0);
  }

  static Cost cost(LossWalk walk, double capital, double margin, boolean withProfile) {
    double states = states(walk, capital, margin, withProfile);
    double each = 0.4 * Math.min(Math.max(walk.top, 0), states) + 10 + 25 * walk.runs.size();
    double nanos = withProfile ? 3 * each + 0.4 * walk.premium : each;
    return Ladder.cost(walk).plus(new Cost(1e-9 * states * nanos, states * (withProfile ? 48 : 8)));
  }

  /**
   * E[τ; ruin] adds up ψ over the surpluses that a path visits before ruin. Visits are counted from
   * each new low, by the renewal measure of the rises.
   */
  private double[] times(int capitals) {
    double[] visited = Ladder.reversed(RenewalKernel.times(probability, 1 / ladder.leaving()));
    double[] fromLow = Ladder.reversed(RenewalKernel.of(ladder.rises()).renew(visited));
    return ladder.falls().renew(Arrays.copyOf(fromLow, capitals));
  }

  RuinSums at(int capital) {
    double ruin = walk.profit > 0 ? probability[capital] : SCALE;
    double exponent = Math.min(Math.abs(Math.log(ruin) - Math.log(SCALE)), 800);
    // Each fall before ruin brings the total's error again. There are two bounds on their number.
    double unlikelyMore = (exponent + 1) / Math.max(-Math.log(fallProbability), 0);
    double falls = 2 + Math.min(2 * capital / meanFall, walk.profit > 0 ? unlikelyMore : capital);
    // An error in h's shape moves R by that share, and so ψ by that share of its exponent.
    double logError = ladder.massError() * falls + (ladder.error() + 8 * EPSILON) * (exponent + 3);
    double error = Math.expm1(Math.min(logError, 700)) + 2000 * EPSILON;
    if (deficit.length == 0) {
      return new RuinSums(ruin, Double.NaN, Double.NaN, Double.NaN, error, 0);
    }
    if (walk.profit <= 0) {
      // Wald's identity. Without drift the mean time is infinite.
      double total = SCALE * capital + deficit[capital];
      double mean = walk.profit < 0 ? total / -walk.profit : Double.NaN;
      double drift = walk.profit < 0 ? 4 * EPSILON * walk.premium / -walk.profit : 0;
      return new RuinSums(ruin, mean, deficit[capital], Double.NaN, error + drift, 0);
    }
    // The time looks ahead over some 1/R more surpluses. And E[e^(R·deficit); ruin] = e^(−Ru).
    double ahead = 4 * (ladder.error() + ladder.massError() / (1 - fallProbability));
    return new RuinSums(
        ruin,
        time[capital],
        deficit[capital],
        Math.exp(Math.log(SCALE) - coefficient.value() * capital),
        error + ahead,
        Math.expm1(coefficient.error() * capital));
  }
}
