package dev.ruin.spi.engine;

import dev.ruin.contract.result.At;
import dev.ruin.contract.result.Result;
import dev.ruin.contract.result.Warning;
import dev.ruin.contract.tally.Reading;
import dev.ruin.contract.tally.Readout;
import dev.ruin.numerics.Cost;
import dev.ruin.numerics.Work;
import dev.ruin.numerics.random.RandomStream;
import dev.ruin.spi.RiskProcess;
import dev.ruin.spi.RuinGrid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/** The calculation {@code required-premium}. */
final class RequiredPremium {
  private static final int MOST_SIMULATED_PREMIUMS = 48;

  private RequiredPremium() {}

  static Answer answer(Question question) {
    Findings notes = new Findings();
    RuinGrid grid = new RuinGrid(question.values("capital"), question.positiveHorizons());
    List<PremiumSearch> searches = searches(question, grid, question::tolerance, notes);
    MethodChoice.Exact priced =
        (part, loose) -> exact(searches(question, part, h -> loose, new Findings()));
    return Answer.of(notes.result())
        .and(
            MethodChoice.forSearch(
                question,
                () -> exact(searches),
                () ->
                    MethodChoice.whatFits(
                        question, grid, question.tolerance(grid.longestHorizon()), priced),
                () ->
                    Answer.simulated(
                        CrossingPilot.SECONDS * searches.size(),
                        () -> simulated(question, searches))));
  }

  private static List<PremiumSearch> searches(
      Question question, RuinGrid grid, DoubleUnaryOperator tolerances, Findings notes) {
    List<PremiumSearch> searches = new ArrayList<>();
    for (double horizon : grid.horizons()) {
      for (double capital : grid.capitals()) {
        if (horizon == Question.INFINITE
            && question.process().expectedClaims() == Question.INFINITE) {
          question
              .profitWarnings()
              .forEach(warning -> notes.warn(warning.code(), warning.message()));
          notes.warn(
              Warning.TARGET_UNREACHABLE,
              "No premium is enough for an infinite horizon, since expected claims are infinite.");
        } else if (isCertainAtAnyPremium(question, capital, horizon)) {
          notes.warn(
              Warning.TARGET_UNREACHABLE,
              "No premium is enough at capital %s: diffusion ruins it at once."
                  .formatted(At.plain(capital)));
        } else {
          for (double target : question.values("target")) {
            double tolerance = tolerances.applyAsDouble(horizon);
            searches.add(new PremiumSearch(question, target, capital, horizon, tolerance));
          }
        }
      }
    }
    return searches;
  }

  private static boolean isCertainAtAnyPremium(Question question, double capital, double horizon) {
    RiskProcess process = question.process();
    double ample =
        1e6
            * (process.premium()
                + Math.abs(process.netIncome())
                + CapitalGuess.typicalAmount(process));
    return capital == 0
        && process.canCreep()
        && process
                .withPremium(Math.ceil(Math.min(ample, 1e200)))
                .trivialRuinProbability(0, horizon)
                .orElse(0)
            == 1;
  }

  private static Optional<Work<Result>> exact(List<PremiumSearch> searches) {
    Cost cost = Cost.NONE;
    for (PremiumSearch search : searches) {
      Optional<Cost> price = search.price();
      if (price.isEmpty()) {
        return Optional.empty();
      }
      cost = cost.plus(price.get());
    }
    return Optional.of(
        new Work<>(
            cost,
            () -> {
              Findings findings = new Findings();
              searches.forEach(search -> search.find(findings));
              return findings.result();
            }));
  }

  private static List<Sampling> simulated(Question question, List<PremiumSearch> searches) {
    RandomStream pilot = question.pilot();
    boolean whole = question.process().wholeAmounts();
    List<Sampling> samplings = new ArrayList<>();
    for (PremiumSearch search : searches) {
      Function<double[], Source> curve =
          premiums ->
              Source.together(
                  Arrays.stream(premiums)
                      .mapToObj(premium -> source(question.withPremium(premium), search, pilot))
                      .toList());
      double[] grid =
          new CrossingPilot(curve, search.floor(), search.target(), whole, MOST_SIMULATED_PREMIUMS)
              .grid(4 * search.firstStep(), question.request().simulation(), pilot);
      Reading reading = new Reading.Crossing(0, grid, search.target(), whole);
      Readout readout = new Readout("requiredPremium", search.at(), reading, true);
      samplings.add(new Sampling(curve.apply(grid), List.of(readout)));
    }
    return samplings;
  }

  private static Source source(Question priced, PremiumSearch search, RandomStream pilot) {
    return priced.ruinProbabilityIs(1, search.capital(), search.horizon())
            || (search.horizon() == Question.INFINITE && !priced.netProfit())
        ? Source.certain()
        : Source.curve(priced, new double[] {search.capital()}, search.horizon(), pilot);
  }
}
