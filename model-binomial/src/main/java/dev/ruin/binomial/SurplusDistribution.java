package dev.ruin.binomial;

import static dev.ruin.binomial.RuinSums.SCALE;

import dev.ruin.contract.model.CalculationType;
import dev.ruin.contract.model.CalculationType.Quantity;
import dev.ruin.contract.request.Calculation;
import dev.ruin.contract.result.At;
import dev.ruin.contract.result.Estimate;
import dev.ruin.contract.result.Refusal;
import dev.ruin.contract.result.Result;
import dev.ruin.contract.result.Warning;
import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.Cancellation;
import dev.ruin.numerics.Cost;
import dev.ruin.numerics.Work;
import dev.ruin.numerics.law.AtomRun;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.TreeMap;

/**
 * The paper's Φ^(k)(u, n, x), the probability of being alive at n after k claims with surplus x,
 * and its two sums. A forward recursion over (claims, their total) needs no amount to be a multiple
 * of the premium, as the paper's theorem does.
 */
final class SurplusDistribution {
  static final CalculationType TYPE =
      new CalculationType(
          "surplus-distribution",
          "The joint law of survival, the number of claims and the surplus, and its two sums.",
          List.of("capital", "horizon"),
          List.of(),
          List.of(
              Quantity.of("jointSurvival", "capital", "horizon", "claims", "surplus"),
              Quantity.of("surplusSurvival", "capital", "horizon", "surplus"),
              Quantity.of("survivalProbability", "capital", "horizon")));

  private static final double DEFAULT_TOLERANCE = 1e-11;

  private final BinomialProcess process;
  private final double p;
  private final int mostEstimates;

  /** Totals are counted in this unit. */
  private final long span;

  private final long leastClaim;

  SurplusDistribution(BinomialProcess process, int mostEstimates) {
    this.process = process;
    this.mostEstimates = mostEstimates;
    p = process.claimProbability();
    span = Math.max((long) process.claim().span(), 1);
    leastClaim = (long) process.claim().least() / span;
  }

  Work<Result> work(Calculation calculation, OptionalDouble tolerance) {
    double[] capitals = calculation.values("capital");
    double[] horizons = calculation.values("horizon");
    double richest =
        capitals[capitals.length - 1] + process.premium() * horizons[horizons.length - 1];
    if (!(richest <= 0x1p53)) {
      throw Refusal.of(
          "calculation.horizon",
          "must be finite, and the limit of capital plus all premiums is 2^53");
    }
    Totals claim = claimsUpTo((long) richest / span);
    double seconds = 0;
    long estimates = 0;
    for (double capital : capitals) {
      for (double horizon : horizons) {
        long states = states(claim, capital, horizon);
        requireRoom(estimates += p < 1 ? states + 1 : 1);
        double atoms = claim.countUpTo(cap(capital, horizon));
        seconds += 1e-9 * horizon * (states * (atoms + 10) + 100);
      }
    }
    double wanted = tolerance.orElse(DEFAULT_TOLERANCE);
    return new Work<>(
        new Cost(seconds, 300.0 * mostEstimates + 7e7),
        () -> result(claim, capitals, horizons, wanted));
  }

  /** The largest total that leaves the surplus at 0 or more after a period. */
  private long cap(double capital, double period) {
    return (long) (capital + process.premium() * period) / span;
  }

  private Totals claimsUpTo(long cap) {
    TreeMap<Long, Double> masses = new TreeMap<>();
    for (AtomRun run : p > 0 ? process.claim().atomRuns() : List.<AtomRun>of()) {
      for (long k = 0; k < run.count() && (long) (run.first() + k * run.gap()) / span <= cap; k++) {
        double mass = run.mass() * Math.exp(-k * run.decay());
        masses.merge((long) (run.first() + k * run.gap()) / span, mass, Double::sum);
        requireRoom(masses.size());
      }
    }
    return Totals.of(masses);
  }

  /**
   * The number of possible states; for p = 1 a bound. A state is possible if its surplus is not
   * negative: free periods first and then claims from small to large never dip below both ends.
   */
  private long states(Totals claim, double capital, double horizon) {
    long cap = cap(capital, horizon);
    if (p == 1) {
      double spread = horizon * (process.claim().greatest() - process.claim().least()) / span;
      return (long) Math.min(Math.min(spread, (double) cap) + 1, mostEstimates);
    }
    long states = 1;
    Totals totals = Totals.atZero(0);
    for (long claims = 1; claims <= horizon && totals.size() > 0; claims++) {
      requireRoom(states + (p > 0 ? totals.countUpTo(cap - leastClaim) : 0));
      totals = totals.withClaim(claim, cap, mostEstimates);
      states += totals.size();
    }
    return states;
  }

  private void requireRoom(long estimates) {
    if (estimates > mostEstimates) {
      throw Refusal.of(
          "calculation",
          "the surplus has too many possible states: the limit is %s estimates. Ask for a shorter"
                  .formatted(mostEstimates)
              + " horizon or less capital, or for ruin-probability");
    }
  }

  private Result result(Totals claim, double[] capitals, double[] horizons, double tolerance) {
    List<Estimate> estimates = new ArrayList<>();
    double error = 0;
    for (double capital : capitals) {
      for (double horizon : horizons) {
        // The constant covers the exponentials behind a geometric law's masses.
        error = RuinSums.EPSILON * (horizon * (5 + Math.sqrt(claim.size())) + 2000);
        report(alive(claim, capital, (long) horizon), capital, horizon, error, estimates);
        requireRoom(estimates.size());
      }
    }
    String why = String.format(Locale.ROOT, "Rounding may reach %.1e of each probability.", error);
    return new Result(
        estimates,
        error > tolerance ? List.of(new Warning(Warning.PRECISION_NOT_REACHED, why)) : List.of());
  }

  /** The surviving totals after 0, 1, … claims; for p = 1, after the one number that can be. */
  private List<Totals> alive(Totals claim, double capital, long horizon) {
    List<Totals> rows = new ArrayList<>(List.of(Totals.atZero(SCALE)));
    for (long period = 1; period <= horizon; period++) {
      Cancellation.check();
      long cap = cap(capital, (double) period);
      if (p == 1) {
        double doomed = cap(capital, (double) horizon) - (double) (horizon - period) * leastClaim;
        rows.set(0, rows.get(0).withClaim(claim, Math.min(cap, (long) doomed), mostEstimates));
        requireRoom(rows.get(0).size());
        continue;
      }
      if (rows.get(rows.size() - 1).size() > 0) {
        rows.add(Totals.NONE);
      }
      for (int claims = rows.size() - 1; claims >= 0; claims--) {
        Totals struck =
            claims == 0 ? Totals.NONE : rows.get(claims - 1).withClaim(claim, cap, mostEstimates);
        rows.set(claims, rows.get(claims).mixed(1 - p, struck, p));
      }
    }
    return rows;
  }

  private void report(
      List<Totals> rows, double capital, double horizon, double error, List<Estimate> estimates) {
    At at = At.of("capital", capital).and("horizon", horizon);
    double income = capital + process.premium() * horizon;
    Totals all = Totals.NONE;
    for (int claims = 0; claims < rows.size(); claims++) {
      Totals row = rows.get(claims);
      At counted = at.and("claims", p == 1 ? horizon : (double) claims);
      for (int i = row.size() - 1; i >= 0; i--) {
        At state = counted.and("surplus", income - (double) (span * row.amounts()[i]));
        estimates.add(estimate("jointSurvival", state, row.masses()[i], error));
      }
      all = row.size() == 0 ? all : all.mixed(1, row, 1);
    }
    for (int i = all.size() - 1; i >= 0; i--) {
      At state = at.and("surplus", income - (double) (span * all.amounts()[i]));
      estimates.add(estimate("surplusSurvival", state, all.masses()[i], error));
    }
    estimates.add(estimate("survivalProbability", at, Arrays.stream(all.masses()).sum(), error));
  }

  private static Estimate estimate(String quantity, At at, double scaled, double error) {
    double value = scaled / SCALE;
    Bracket bracket = Bracket.within(value, value * error + Double.MIN_VALUE).clamped(0, 1);
    return new Estimate(
        quantity, at, bracket.value(), bracket.lower(), bracket.upper(), "forward-recursion");
  }
}
