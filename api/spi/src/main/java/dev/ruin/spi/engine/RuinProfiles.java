package dev.ruin.spi.engine;

import dev.ruin.contract.result.At;
import dev.ruin.contract.result.Result;
import dev.ruin.contract.result.Warning;
import dev.ruin.contract.tally.Reading;
import dev.ruin.contract.tally.Readout;
import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.Work;
import dev.ruin.spi.Lundberg;
import dev.ruin.spi.RiskProcess;
import dev.ruin.spi.RuinGrid;
import dev.ruin.spi.RuinProfile;
import dev.ruin.spi.RuinTable;
import dev.ruin.spi.simulation.RuinEstimator;
import dev.ruin.spi.simulation.RuinTally;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The calculation {@code ruin-profile}. */
final class RuinProfiles {
  private static final double DEFAULT_TOLERANCE = 1e-4;

  private final Question question;
  private final Optional<Lundberg> lundberg;

  private RuinProfiles(Question question) {
    this.question = question;
    this.lundberg = question.lundberg();
  }

  static Answer answer(Question question) {
    RuinProfiles profiles = new RuinProfiles(question);
    Findings notes = new Findings();
    AdjustmentCoefficient.explain(question, profiles.lundberg, notes);
    RuinGrid grid = new RuinGrid(question.values("capital"), question.positiveHorizons());
    return Answer.of(question.profitWarnings())
        .and(Answer.of(notes.result()))
        .and(MethodChoice.onGrid(question, grid, profiles::exact, profiles::simulated));
  }

  private Optional<Work<Result>> exact(RuinGrid grid, double tolerance) {
    return question
        .process()
        .ruinProfile(grid, tolerance)
        .map(work -> work.map(table -> result(grid, table)));
  }

  private Result result(RuinGrid grid, RuinTable<RuinProfile> table) {
    double tolerance = question.request().tolerance().orElse(DEFAULT_TOLERANCE);
    Findings findings = new Findings();
    for (int h = 0; h < grid.horizons().length; h++) {
      String method = table.methods().get(h);
      for (int u = 0; u < grid.capitals().length; u++) {
        At at = RuinProbabilities.at(grid.capitals()[u], grid.horizons()[h]);
        RuinProfile profile = table.get(u, h);
        findings.add("ruinByClaim", at, profile.byClaim().clamped(0, 1), method, tolerance);
        findings.add("ruinByDiffusion", at, profile.byDiffusion().clamped(0, 1), method, tolerance);
        addGivenRuin(findings, "meanRuinTime", at, profile.meanTime(), method, tolerance);
        addGivenRuin(findings, "meanDeficit", at, profile.meanDeficit(), method, tolerance);
        if (lundberg.isPresent()) {
          addGivenRuin(findings, "deficitFactor", at, profile.deficitFactor(), method, tolerance);
        }
      }
    }
    return findings.result();
  }

  private static void addGivenRuin(
      Findings findings,
      String quantity,
      At at,
      @Nullable Bracket bracket,
      String method,
      double tolerance) {
    if (bracket == null) {
      findings.warn(
          Warning.UNDEFINED_QUANTITY,
          quantity
              + " is left out where it is infinite, or where ruin is impossible or underflows.");
    } else {
      findings.add(quantity, at, bracket.clamped(0, Double.MAX_VALUE), method, tolerance);
    }
  }

  private Answer simulated(RuinGrid grid) {
    Findings known = new Findings();
    for (double horizon : grid.horizons()) {
      for (double capital : grid.capitals()) {
        if (!question.process().canCreep()) {
          At at = RuinProbabilities.at(capital, horizon);
          known.add("ruinByDiffusion", at, Bracket.exactly(0), Findings.CLOSED_FORM);
        }
        if (question.ruinProbabilityIs(0, capital, horizon)) {
          known.warn(
              Warning.UNDEFINED_QUANTITY, "Where ruin is impossible there is no time or deficit.");
        }
      }
      if (!timeHasVariance(horizon)) {
        known.warn(Warning.UNDEFINED_QUANTITY, withoutVariance("meanRuinTime"));
      }
      if (!deficitHasVariance(horizon)) {
        known.warn(Warning.UNDEFINED_QUANTITY, withoutVariance("meanDeficit"));
      }
    }
    return Answer.of(known.result())
        .and(
            Answer.simulated(
                RuinProbabilities.SET_UP_SECONDS,
                () ->
                    Source.estimators(question, grid, true, question.pilot()).stream()
                        .map(estimator -> sampling(grid, estimator))
                        .toList()));
  }

  private Sampling sampling(RuinGrid grid, RuinEstimator estimator) {
    RiskProcess process = question.process();
    List<Readout> readouts = new ArrayList<>();
    int cell = 0;
    for (RuinEstimator.Target target : estimator.targets()) {
      double capital = grid.capitals()[target.capital()];
      double horizon = grid.horizons()[target.horizon()];
      At at = RuinProbabilities.at(capital, horizon);
      boolean possible = !question.ruinProbabilityIs(0, capital, horizon);
      boolean creepsAtOnce =
          capital == 0
              && process.canCreep()
              && process.trivialRuinProbability(0, Double.MIN_NORMAL).orElse(0) == 1;
      boolean byClaim = possible && !creepsAtOnce && process.expectedClaims() > 0;
      readouts.add(
          new Readout("ruinByClaim", at, new Reading.Probability(cell + 1, false), byClaim));
      if (process.canCreep()) {
        readouts.add(
            new Readout("ruinByDiffusion", at, new Reading.Probability(cell + 2, false), possible));
      }
      if (possible && timeHasVariance(horizon)) {
        readouts.add(new Readout("meanRuinTime", at, new Reading.Ratio(cell + 3, cell), true));
      }
      if (possible && deficitHasVariance(horizon)) {
        readouts.add(new Readout("meanDeficit", at, new Reading.Ratio(cell + 4, cell), true));
      }
      if (possible && lundberg.isPresent()) {
        readouts.add(new Readout("deficitFactor", at, new Reading.Ratio(cell + 5, cell), true));
      }
      cell += RuinTally.PROFILE_CELLS;
    }
    return new Sampling(Source.of(estimator, true), readouts);
  }

  /** With a net profit and no horizon, time and deficit have one moment fewer than a claim. */
  private boolean timeHasVariance(double horizon) {
    return horizon < Question.INFINITE
        || losesMoney()
        || (question.netProfit() && question.tailIndex() > 3);
  }

  private boolean deficitHasVariance(double horizon) {
    return question.tailIndex() > (horizon < Question.INFINITE || losesMoney() ? 2 : 3);
  }

  private boolean losesMoney() {
    return question.process().netIncome()
        < question.process().expectedClaims() * (1 - Question.ROUNDING);
  }

  private static String withoutVariance(String quantity) {
    return quantity + " is left out: it is infinite or has no variance, so no interval would hold.";
  }
}
