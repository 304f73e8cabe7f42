package dev.ruin.spi.engine;

import dev.ruin.contract.request.Method;
import dev.ruin.contract.result.At;
import dev.ruin.contract.result.Refusal;
import dev.ruin.contract.result.Result;
import dev.ruin.contract.result.Warning;
import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.Cost;
import dev.ruin.numerics.Work;
import dev.ruin.numerics.compound.Compound;
import dev.ruin.numerics.compound.Tail;
import dev.ruin.numerics.random.RandomStream;
import dev.ruin.spi.RuinGrid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The calculation {@code aggregate-claims}. */
final class AggregateClaims {
  private static final double DEFAULT_TOLERANCE = 1e-4;

  private AggregateClaims() {}

  static Answer answer(Question question) {
    double[] horizons = question.finiteHorizons();
    double[] levels = question.values("level");
    if (question.method() == Method.SIMULATION) {
      return simulated(question, horizons, levels);
    }
    double tolerance = question.request().tolerance().orElse(DEFAULT_TOLERANCE);
    RuinGrid grid = new RuinGrid(new double[] {0}, horizons);
    MethodChoice.Exact exact =
        (part, accuracy) -> Optional.of(exact(question, part.horizons(), levels, accuracy));
    return MethodChoice.forSearch(
        question,
        () -> exact.apply(grid, tolerance),
        () -> MethodChoice.whatFits(question, grid, tolerance, exact),
        () -> simulated(question, horizons, levels));
  }

  private static Work<Result> exact(
      Question question, double[] horizons, double[] levels, double tolerance) {
    List<Work<List<Tail>>> tails = new ArrayList<>();
    for (double horizon : horizons) {
      tails.add(
          levels.length == 0
              ? Work.free(List::of)
              : total(question, horizon).tails(levels, tolerance));
    }
    return new Work<>(
        tails.stream().map(Work::cost).reduce(Cost.NONE, Cost::plus),
        () -> {
          Findings findings = new Findings();
          for (int h = 0; h < horizons.length; h++) {
            Compound total = total(question, horizons[h]);
            addMoment(findings, "mean", horizons[h], total.mean());
            addMoment(findings, "variance", horizons[h], total.variance());
            List<Tail> found = tails.get(h).run();
            for (int i = 0; i < levels.length; i++) {
              At at = At.of("horizon", horizons[h]).and("level", levels[i]);
              findings.add(
                  "valueAtRisk", at, found.get(i).valueAtRisk(), "compound-fft", tolerance);
              Bracket beyond = found.get(i).tailValueAtRisk();
              if (beyond != null) {
                findings.add("tailValueAtRisk", at, beyond, "compound-fft", tolerance);
              }
            }
          }
          return findings.result();
        });
  }

  private static Answer simulated(Question question, double[] horizons, double[] levels) {
    // A moment is simulated only when that was asked for, and its estimate has a third moment.
    double order = question.method() == Method.SIMULATION ? question.tailIndex() : 0;
    Findings known = new Findings();
    List<Sampling> moments = new ArrayList<>();
    for (double horizon : horizons) {
      Compound total = total(question, horizon);
      boolean varies = total.variance() > 0;
      if (varies && order > 3) {
        moments.add(new SimulatedTotal(total, horizon).moment("mean", sum -> sum));
      } else {
        addMoment(known, "mean", horizon, total.mean());
      }
      if (varies && order > 6) {
        double mean = total.mean();
        moments.add(
            new SimulatedTotal(total, horizon)
                .moment("variance", sum -> (sum - mean) * (sum - mean)));
      } else {
        addMoment(known, "variance", horizon, total.variance());
      }
    }
    Supplier<List<Sampling>> samplings =
        () -> {
          RandomStream pilot = question.pilot();
          List<Sampling> all = new ArrayList<>(moments);
          for (double horizon : horizons) {
            SimulatedTotal total = new SimulatedTotal(total(question, horizon), horizon);
            Arrays.stream(levels).forEach(level -> all.add(total.tail(question, level, pilot)));
          }
          return all;
        };
    return Answer.of(known.result())
        .and(Answer.simulated(CrossingPilot.SECONDS * horizons.length * levels.length, samplings));
  }

  private static void addMoment(Findings findings, String quantity, double horizon, double value) {
    if (Double.isFinite(value)) {
      findings.add(
          quantity,
          At.of("horizon", horizon),
          Bracket.relative(value, 1e-10),
          Findings.CLOSED_FORM);
    } else {
      String with = quantity.equals("mean") ? ", and so is tailValueAtRisk" : "";
      findings.warn(
          Warning.UNDEFINED_QUANTITY,
          "The " + quantity + " of the claims is infinite" + with + ".");
    }
  }

  private static Compound total(Question question, double horizon) {
    return question
        .process()
        .totalClaims(horizon)
        .orElseThrow(() -> Refusal.of("calculation.type", "this model has no aggregate-claims"));
  }
}
