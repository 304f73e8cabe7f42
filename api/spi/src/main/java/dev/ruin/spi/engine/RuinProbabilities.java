package dev.ruin.spi.engine;

import dev.ruin.contract.request.Method;
import dev.ruin.contract.result.At;
import dev.ruin.contract.result.Result;
import dev.ruin.contract.tally.Reading;
import dev.ruin.contract.tally.Readout;
import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.Work;
import dev.ruin.spi.RuinGrid;
import dev.ruin.spi.RuinTable;
import dev.ruin.spi.simulation.RuinEstimator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/** The calculation {@code ruin-probability}. */
final class RuinProbabilities {
  static final double SET_UP_SECONDS = 0.02;

  private RuinProbabilities() {}

  static Answer answer(Question question) {
    double[] capitals = question.values("capital");
    Findings known = new Findings();
    DoubleStream.Builder open = DoubleStream.builder();
    for (double horizon : question.values("horizon")) {
      if (isSettled(question, capitals, horizon)) {
        for (double capital : capitals) {
          double value = question.knownRuinProbability(capital, horizon).orElseThrow();
          add(known, at(capital, horizon), Bracket.exactly(value), Findings.CLOSED_FORM, 0);
        }
      } else {
        open.add(horizon);
      }
    }
    RuinGrid grid = new RuinGrid(capitals, open.build().toArray());
    Answer computed =
        grid.horizons().length == 0
            ? Answer.NOTHING
            : MethodChoice.onGrid(
                question,
                grid,
                (part, tolerance) -> exact(question, part, tolerance),
                part -> Answer.simulated(SET_UP_SECONDS, () -> simulated(question, part)));
    return Answer.of(question.profitWarnings()).and(computed).and(Answer.of(known.result()));
  }

  /** The model's exact ψ, with what is known beforehand put in. */
  static Optional<Work<RuinTable<Bracket>>> table(
      Question question, RuinGrid grid, double tolerance) {
    double[] capitals = grid.capitals();
    if (grid.horizons().length == 1 && isSettled(question, capitals, grid.longestHorizon())) {
      Bracket unknown = new Bracket(0, 0, 1);
      RuinTable<Bracket> blank =
          RuinTable.of(Findings.CLOSED_FORM, Collections.nCopies(capitals.length, unknown));
      return Optional.of(Work.free(() -> completed(question, grid, blank)));
    }
    return question
        .process()
        .ruinProbability(grid, tolerance)
        .map(work -> work.map(table -> completed(question, grid, table)));
  }

  static At at(double capital, double horizon) {
    return At.of("capital", capital).and("horizon", horizon);
  }

  /** Whether no method is called for. A simulation that was asked for runs wherever it can. */
  private static boolean isSettled(Question question, double[] capitals, double horizon) {
    if (horizon == 0 || (horizon == Question.INFINITE && !question.netProfit())) {
      return true;
    }
    return (question.method() != Method.SIMULATION || horizon == Question.INFINITE)
        && Arrays.stream(capitals)
            .allMatch(capital -> question.knownRuinProbability(capital, horizon).isPresent());
  }

  private static RuinTable<Bracket> completed(
      Question question, RuinGrid grid, RuinTable<Bracket> table) {
    List<List<Bracket>> rows = new ArrayList<>();
    for (int h = 0; h < grid.horizons().length; h++) {
      List<Bracket> row = new ArrayList<>();
      for (int u = 0; u < grid.capitals().length; u++) {
        OptionalDouble known =
            question.knownRuinProbability(grid.capitals()[u], grid.horizons()[h]);
        row.add(
            known.isPresent()
                ? Bracket.exactly(known.getAsDouble())
                : table.get(u, h).clamped(0, 1));
      }
      rows.add(row);
    }
    return new RuinTable<>(table.methods(), rows);
  }

  private static Optional<Work<Result>> exact(Question question, RuinGrid grid, double tolerance) {
    return table(question, grid, tolerance).map(w -> w.map(t -> result(grid, t, tolerance)));
  }

  private static Result result(RuinGrid grid, RuinTable<Bracket> table, double tolerance) {
    Findings findings = new Findings();
    for (int h = 0; h < grid.horizons().length; h++) {
      for (int u = 0; u < grid.capitals().length; u++) {
        At at = at(grid.capitals()[u], grid.horizons()[h]);
        add(findings, at, table.get(u, h), table.methods().get(h), tolerance);
      }
    }
    return findings.result();
  }

  private static void add(Findings findings, At at, Bracket ruin, String method, double tolerance) {
    findings.add("ruinProbability", at, ruin, method, tolerance);
    boolean trivial = ruin.upper() == 0 || ruin.lower() == 1;
    Bracket survival =
        trivial
            ? Bracket.exactly(1 - ruin.value())
            : new Bracket(
                1 - ruin.value(), Math.nextDown(1 - ruin.upper()), Math.nextUp(1 - ruin.lower()));
    findings.add("survivalProbability", at, survival.clamped(0, 1), method);
  }

  private static List<Sampling> simulated(Question question, RuinGrid grid) {
    List<Sampling> samplings = new ArrayList<>();
    for (RuinEstimator estimator : Source.estimators(question, grid, false, question.pilot())) {
      List<Readout> readouts = new ArrayList<>();
      for (RuinEstimator.Target target : estimator.targets()) {
        int cell = readouts.size() / 2;
        double capital = grid.capitals()[target.capital()];
        double horizon = grid.horizons()[target.horizon()];
        boolean open = question.knownRuinProbability(capital, horizon).isEmpty();
        At at = at(capital, horizon);
        readouts.add(
            new Readout("ruinProbability", at, new Reading.Probability(cell, false), open));
        readouts.add(
            new Readout("survivalProbability", at, new Reading.Probability(cell, true), open));
      }
      samplings.add(new Sampling(Source.of(estimator, false), readouts));
    }
    return samplings;
  }
}
