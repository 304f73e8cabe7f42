package dev.ruin.spi.engine;

import dev.ruin.contract.result.At;
import dev.ruin.contract.result.Result;
import dev.ruin.contract.result.Warning;
import dev.ruin.contract.tally.Reading;
import dev.ruin.contract.tally.Readout;
import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.Cost;
import dev.ruin.numerics.Work;
import dev.ruin.numerics.random.RandomStream;
import dev.ruin.spi.RuinGrid;
import dev.ruin.spi.RuinTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/** The calculation {@code required-capital}. */
final class RequiredCapital {
  /** A search takes a few rough curves and one or two fine ones. */
  private static final double CURVES_PER_SEARCH = 2.5;

  private static final int MOST_SIMULATED_CAPITALS = 1000;

  private RequiredCapital() {}

  static Answer answer(Question question) {
    double[] targets = question.values("target");
    double[] all = question.positiveHorizons();
    double[] horizons = Arrays.stream(all).filter(h -> isReachable(question, h)).toArray();
    Findings notes = new Findings();
    if (horizons.length < all.length) {
      notes.warn(
          Warning.TARGET_UNREACHABLE,
          "No capital is enough for an infinite horizon, since without a net profit ruin is"
              + " certain. Raise the premium, or give a finite horizon.");
    }
    Answer warnings = Answer.of(question.profitWarnings()).and(Answer.of(notes.result()));
    if (horizons.length == 0) {
      return warnings;
    }
    RuinGrid grid = new RuinGrid(new double[] {0}, horizons);
    double tolerance = question.tolerance(grid.longestHorizon());
    MethodChoice.Exact priced =
        (part, loose) -> exact(question, targets, part.horizons(), h -> loose);
    return warnings.and(
        MethodChoice.forSearch(
            question,
            () -> exact(question, targets, horizons, question::tolerance),
            () -> MethodChoice.whatFits(question, grid, tolerance, priced),
            () ->
                Answer.simulated(
                    CrossingPilot.SECONDS * targets.length * horizons.length,
                    () -> simulated(question, targets, horizons))));
  }

  private static boolean isReachable(Question question, double horizon) {
    return !question.ruinProbabilityIs(1, Double.MAX_VALUE, horizon) || horizon < Question.INFINITE;
  }

  private static Optional<Work<Result>> exact(
      Question question, double[] targets, double[] horizons, DoubleUnaryOperator tolerances) {
    Cost cost = Cost.NONE;
    for (double horizon : horizons) {
      double[] capitals =
          CapitalSearch.evenly(question, 0, CapitalGuess.of(question, targets[0], horizon), 16);
      RuinGrid grid = new RuinGrid(capitals, new double[] {horizon});
      Optional<Work<RuinTable<Bracket>>> curve =
          RuinProbabilities.table(question, grid, tolerances.applyAsDouble(horizon));
      if (curve.isEmpty()) {
        return Optional.empty();
      }
      cost = cost.plus(curve.get().cost().times(CURVES_PER_SEARCH));
    }
    return Optional.of(
        new Work<>(
            cost,
            () -> {
              Findings findings = new Findings();
              for (double horizon : horizons) {
                new CapitalSearch(question, horizon, tolerances.applyAsDouble(horizon))
                    .find(targets, findings);
              }
              return findings.result();
            }));
  }

  private static List<Sampling> simulated(Question question, double[] targets, double[] horizons) {
    RandomStream pilot = question.pilot();
    boolean whole = question.process().wholeAmounts();
    List<Sampling> samplings = new ArrayList<>();
    for (double horizon : horizons) {
      Function<double[], Source> curve = grid -> Source.curve(question, grid, horizon, pilot);
      for (double target : targets) {
        double[] grid =
            new CrossingPilot(curve, 0, target, whole, MOST_SIMULATED_CAPITALS)
                .grid(
                    CapitalGuess.of(question, target, horizon),
                    question.request().simulation(),
                    pilot);
        Reading reading = new Reading.Crossing(0, grid, target, whole);
        Readout readout = new Readout("requiredCapital", at(target, horizon), reading, true);
        samplings.add(new Sampling(curve.apply(grid), List.of(readout)));
      }
    }
    return samplings;
  }

  static At at(double target, double horizon) {
    return At.of("target", target).and("horizon", horizon);
  }
}
