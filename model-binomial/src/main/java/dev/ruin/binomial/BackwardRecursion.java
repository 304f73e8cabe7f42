package dev.ruin.binomial;

import static dev.ruin.binomial.LossWalk.INFINITY;
import static dev.ruin.binomial.RuinSums.SCALE;

import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.Cancellation;
import dev.ruin.numerics.Cost;
import dev.ruin.numerics.law.AtomRun;
import java.util.Arrays;
import java.util.List;

/**
 * ψ(x, n) = P(Y > x) + Σ P(Y = y) ψ(x − y, n − 1) over y ≤ x, for all capitals at once. It adds up
 * the ruined mass itself and never subtracts, so a small ψ keeps its digits. The time, deficit and
 * factor obey the same recursion with other first terms.
 */
final class BackwardRecursion {
  private final LossWalk walk;
  private final Bracket coefficient;
  private final double capital;
  private final double lastPeriod;
  private final int states;
  private final double[] scratch;
  private final Values probability;
  private final List<Values> profile;
  private long period;

  /** One expectation as a function of the surplus, which is 0 from its support on. */
  private final class Values {
    private final double[] source;
    private final int sourceSupport;
    private double[] now = new double[states];
    private double[] next = new double[states];
    private int support;

    Values(double[] source) {
      this.source = source;
      sourceSupport = supportOf(source, source.length);
    }

    void advance(double[] first, int firstSupport, int reachable) {
      double spread = walk.edge < INFINITY ? INFINITY : support + walk.top;
      int length = (int) Math.min(reachable, Math.max(firstSupport, spread));
      int given = Math.min(length, firstSupport);
      System.arraycopy(first, 0, next, 0, given);
      Arrays.fill(next, given, length, 0);
      for (AtomRun atom : walk.atoms) {
        addShifted(now, support, atom, next, length);
      }
      for (AtomRun run : walk.runs) {
        int sums = (int) Math.max(length - run.first(), 0);
        GeometricSums.along(run, now, support, scratch, sums);
        addShifted(scratch, sums, run, next, length);
      }
      double[] spare = now;
      now = next;
      next = spare;
      support = supportOf(now, length);
    }

    double at(int surplus) {
      return surplus < support ? now[surplus] : 0;
    }
  }

  /** Serves capitals and horizons up to those given. The coefficient is 0 if there is no R. */
  BackwardRecursion(
      LossWalk walk,
      Bracket coefficient,
      double capital,
      double horizon,
      double margin,
      boolean withProfile) {
    this.walk = walk;
    this.coefficient = coefficient;
    this.capital = capital;
    lastPeriod = horizon;
    states = (int) (capital + margin + 1);
    scratch = new double[walk.runs.isEmpty() ? 0 : states + (int) walk.premium];
    var tails = new LossTails(walk, states);
    probability = new Values(tails.exponential(0));
    profile =
        withProfile
            ? List.of(
                new Values(new double[0]),
                new Values(tails.excess()),
                new Values(tails.exponential(coefficient.value())))
            : List.of();
  }

  static Cost cost(
      LossWalk walk, double capital, double horizon, double margin, boolean withProfile) {
    double states = capital + margin + 1;
    double typical = Math.min(states, capital + walk.premium * horizon / 2 + 1);
    double near = walk.atoms.stream().filter(atom -> Math.abs(atom.first()) < states).count();
    double nanos =
        0.6 * (near + 1) * typical
            + 4 * walk.runs.size() * (typical + walk.premium)
            + 5 * walk.atoms.size()
            + 20;
    double arrays = withProfile ? 4 : 1;
    return new Cost(
        1e-9 * arrays * (horizon * nanos + 30 * states * (1 + walk.runs.size())),
        8 * (states * (3 * arrays + 2) + (walk.runs.isEmpty() ? 0 : walk.premium)));
  }

  void advanceTo(double horizon) {
    while (period < horizon) {
      period++;
      // No capital that was asked for gets higher than this in the periods that come before.
      int reachable = (int) Math.min(states, capital + walk.premium * (lastPeriod - period) + 1);
      probability.advance(probability.source, probability.sourceSupport, reachable);
      for (Values values : profile) {
        // Each period adds 1 to the time of every path that is ruined in it or later.
        boolean time = values.source.length == 0;
        values.advance(
            time ? probability.now : values.source,
            time ? probability.support : values.sourceSupport,
            reachable);
      }
    }
  }

  RuinSums at(int surplus) {
    // Roundings within a sum or along a run add up like a random walk; over periods, in full.
    double terms = walk.atoms.size();
    for (AtomRun run : walk.runs) {
      terms += Math.min(run.count(), 4 / run.decay()) + 1;
    }
    double exponents = Math.min(1500, Math.abs(Math.log(probability.at(surplus) / SCALE)));
    double error =
        RuinSums.EPSILON
            * (period * (3 + Math.sqrt(terms)) + 8 * exponents + Math.sqrt(states) + 20);
    if (profile.isEmpty()) {
      return new RuinSums(probability.at(surplus), Double.NaN, Double.NaN, Double.NaN, error, 0);
    }
    double deficits = Math.max(walk.top, 1) + 1 / Math.max(walk.edge - coefficient.upper(), 0);
    return new RuinSums(
        probability.at(surplus),
        profile.get(0).at(surplus),
        profile.get(1).at(surplus),
        profile.get(2).at(surplus),
        error,
        Math.expm1(coefficient.error() * deficits));
  }

  private static int supportOf(double[] values, int length) {
    int support = length;
    while (support > 0 && values[support - 1] < RuinSums.FLOOR) {
      support--;
    }
    return support;
  }

  /** sums[x] += mass · values[x − first]. */
  private static void addShifted(
      double[] values, int support, AtomRun atom, double[] sums, int length) {
    Cancellation.check();
    if (atom.first() < length && atom.first() > -support) {
      int shift = (int) atom.first();
      double mass = atom.mass();
      int end = Math.min(length, support + shift);
      for (int x = Math.max(shift, 0); x < end; x++) {
        sums[x] += mass * values[x - shift];
      }
    }
  }
}
