package dev.ruin.spi.engine;

import dev.ruin.contract.model.CalculationType;
import dev.ruin.contract.model.CalculationType.Quantity;
import dev.ruin.contract.request.Method;
import dev.ruin.contract.request.Request;
import dev.ruin.contract.result.Refusal;
import dev.ruin.contract.result.Result;
import dev.ruin.numerics.Work;
import java.util.Arrays;
import java.util.List;

/** The calculations that every model has, and the way to a model's own. */
final class Calculations {
  private static final List<String> CAPITAL = List.of("capital");
  private static final List<String> HORIZON = List.of("horizon");

  static final List<CalculationType> STANDARD =
      List.of(
          new CalculationType(
              "ruin-probability",
              "The probability that the surplus falls below zero by the horizon.",
              CAPITAL,
              HORIZON,
              atCapitalAndHorizon("ruinProbability", "survivalProbability")),
          new CalculationType(
              "required-capital",
              "The least capital that keeps the ruin probability at or below the target.",
              List.of("target"),
              HORIZON,
              List.of(Quantity.of("requiredCapital", "target", "horizon"))),
          new CalculationType(
              "required-premium",
              "The least premium that keeps the ruin probability at or below the target.",
              List.of("target", "capital"),
              HORIZON,
              List.of(Quantity.of("requiredPremium", "target", "capital", "horizon"))),
          new CalculationType(
              "adjustment-coefficient",
              "The rate R at which the ruin probability falls with capital, and Lundberg's bound.",
              List.of(),
              CAPITAL,
              List.of(
                  Quantity.of("adjustmentCoefficient"),
                  Quantity.of("safetyLoading"),
                  Quantity.of("premium"),
                  Quantity.of("exponentialApproximation", "capital"),
                  Quantity.of("lundbergBound", "capital"))),
          new CalculationType(
              "ruin-profile",
              "How ruin comes: by a claim or by diffusion, when, and how deep.",
              CAPITAL,
              HORIZON,
              atCapitalAndHorizon(
                  "ruinByClaim",
                  "ruinByDiffusion",
                  "meanRuinTime",
                  "meanDeficit",
                  "deficitFactor")),
          new CalculationType(
              "aggregate-claims",
              "The total of retained claims up to the horizon, with its value at risk.",
              HORIZON,
              List.of("level"),
              List.of(
                  Quantity.of("mean", "horizon"),
                  Quantity.of("variance", "horizon"),
                  Quantity.of("valueAtRisk", "horizon", "level"),
                  Quantity.of("tailValueAtRisk", "horizon", "level"))),
          new CalculationType(
              "sample-paths",
              "Simulated paths of the surplus.",
              List.of("capital", "horizon"),
              List.of(),
              List.of(
                  Quantity.of("surplus", "capital", "horizon", "path", "time"),
                  Quantity.of("ruinTime", "capital", "horizon", "path"))));

  private Calculations() {}

  static Answer answer(Question question) {
    requireWhole(question, "horizon", question.process().discreteTime(), "periods");
    requireWhole(question, "capital", question.process().wholeAmounts(), "units");
    return switch (question.request().calculation().type()) {
      case "ruin-probability" -> RuinProbabilities.answer(question);
      case "required-capital" -> RequiredCapital.answer(question);
      case "required-premium" -> RequiredPremium.answer(question);
      case "adjustment-coefficient" -> AdjustmentCoefficient.answer(exactOnly(question));
      case "ruin-profile" -> RuinProfiles.answer(question);
      case "aggregate-claims" -> AggregateClaims.answer(question);
      case "sample-paths" -> SamplePaths.answer(question);
      default -> own(exactOnly(question));
    };
  }

  private static Answer own(Question question) {
    Request request = question.request();
    Work<Result> work =
        question
            .process()
            .calculate(request.calculation(), request.tolerance(), question.mostEstimates())
            .orElseThrow(
                () ->
                    Refusal.of(
                        "calculation.type",
                        request.calculation().type() + " is not offered for these parameters"));
    if (!question.affordable(work.cost())) {
      throw Refusal.of(
          "calculation", MethodChoice.pastLimit(question, work.cost()) + "; ask for less");
    }
    return Answer.exact(work);
  }

  private static Question exactOnly(Question question) {
    if (question.method() == Method.SIMULATION) {
      throw Refusal.of(
          "method",
          question.request().calculation().type() + " has no simulation; use exact or auto");
    }
    return question;
  }

  private static void requireWhole(Question question, String name, boolean whole, String unit) {
    for (double value : question.values(name)) {
      if (whole && value != Math.rint(value)) {
        throw Refusal.of(
            "calculation." + name,
            "must be a whole number of %s in this model, not %s".formatted(unit, value));
      }
    }
  }

  private static List<Quantity> atCapitalAndHorizon(String... names) {
    return Arrays.stream(names).map(name -> Quantity.of(name, "capital", "horizon")).toList();
  }
}
