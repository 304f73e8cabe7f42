package dev.ruin.nginar;

import dev.ruin.contract.model.CalculationType;
import dev.ruin.contract.model.CalculationType.Quantity;
import dev.ruin.contract.request.Calculation;
import dev.ruin.contract.result.At;
import dev.ruin.contract.result.Estimate;
import dev.ruin.contract.result.Refusal;
import dev.ruin.contract.result.Result;
import dev.ruin.contract.result.Warning;
import dev.ruin.nginar.count.CountMoments;
import dev.ruin.nginar.count.CountProcess;
import dev.ruin.nginar.count.TotalCount;
import dev.ruin.nginar.count.TotalCountMasses;
import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.Cost;
import dev.ruin.numerics.Work;
import java.util.ArrayList;
import java.util.List;

/** The calculation {@code claim-counts}. */
final class ClaimCounts {
  static final CalculationType TYPE =
      new CalculationType(
          "claim-counts",
          "The moments of one period's claim count, and the law of the total count up to it.",
          List.of("horizon"),
          List.of("lag", "count"),
          List.of(
              Quantity.of("countMean", "horizon"),
              Quantity.of("countVariance", "horizon"),
              Quantity.of("countAutocovariance", "horizon", "lag"),
              Quantity.of("totalCountProbability", "horizon", "count")));

  static final double DEFAULT_TOLERANCE = 1e-6;

  private static final double LAST_PERIOD = 1e15;

  /** Past so many horizons only the longest is priced, since pricing one takes a millisecond. */
  private static final int PRICED_HORIZONS = 20;

  private final CountProcess process;
  private final double[] lags;
  private final double[] counts;
  private final double tolerance;

  private ClaimCounts(CountProcess process, Calculation calculation, double tolerance) {
    this.process = process;
    this.lags = calculation.values("lag");
    this.counts = calculation.values("count");
    this.tolerance = tolerance;
  }

  static Work<Result> work(
      CountProcess process, Calculation calculation, double tolerance, int mostEstimates) {
    double[] horizons = calculation.values("horizon");
    double last = horizons[horizons.length - 1];
    if (horizons[0] < 1 || last > LAST_PERIOD) {
      throw Refusal.of("calculation.horizon", "must be a period from 1 to the limit of 1e15");
    }
    ClaimCounts question = new ClaimCounts(process, calculation, tolerance);
    long estimates = horizons.length * (2L + question.lags.length + question.counts.length);
    if (estimates > mostEstimates) {
      throw Refusal.of(
          "calculation", "has %s estimates; the limit is %s".formatted(estimates, mostEstimates));
    }
    Cost cost = Cost.NONE;
    if (horizons.length > PRICED_HORIZONS) {
      cost = question.masses(last).cost().plus(new Cost(1e-3, 0)).times(horizons.length);
    } else {
      for (double horizon : horizons) {
        cost = cost.plus(question.masses(horizon).cost());
      }
    }
    return new Work<>(cost, () -> question.at(horizons));
  }

  private Work<List<Bracket>> masses(double horizon) {
    return counts.length == 0
        ? Work.free(List::of)
        : TotalCountMasses.of(new TotalCount(process, (long) horizon), counts);
  }

  private Result at(double[] horizons) {
    List<Estimate> estimates = new ArrayList<>();
    boolean precise = true;
    for (double horizon : horizons) {
      At at = At.of("horizon", horizon);
      CountMoments moments = CountMoments.at(process, (long) horizon);
      // Squaring a rounded α doubles its error, for as long as its powers matter.
      double error = 1e-14 + 2e-15 * Math.min(horizon, 1 / (1 - process.alpha()));
      estimates.add(moment("countMean", at, moments.mean(), error));
      estimates.add(moment("countVariance", at, moments.variance(), error));
      for (double lag : lags) {
        double value = moments.autocovariance(lag);
        estimates.add(moment("countAutocovariance", at.and("lag", lag), value, error));
      }
      List<Bracket> masses = masses(horizon).run();
      for (int i = 0; i < counts.length; i++) {
        Bracket mass = masses.get(i);
        estimates.add(
            estimate("totalCountProbability", at.and("count", counts[i]), mass, "tilted-fft"));
        precise &= mass.error() <= tolerance * mass.value() + Double.MIN_NORMAL;
      }
    }
    Warning rough =
        new Warning(
            Warning.PRECISION_NOT_REACHED,
            "Rounding keeps some totalCountProbability from the tolerance; its bracket holds.");
    return new Result(estimates, precise ? List.of() : List.of(rough));
  }

  private static Estimate moment(String quantity, At at, double value, double error) {
    return estimate(quantity, at, Bracket.relative(value, error), "closed-form");
  }

  private static Estimate estimate(String quantity, At at, Bracket value, String method) {
    return new Estimate(quantity, at, value.value(), value.lower(), value.upper(), method);
  }
}
