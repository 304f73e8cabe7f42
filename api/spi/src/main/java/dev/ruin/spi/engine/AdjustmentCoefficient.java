package dev.ruin.spi.engine;

import dev.ruin.contract.result.At;
import dev.ruin.contract.result.Result;
import dev.ruin.contract.result.Warning;
import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.Cost;
import dev.ruin.numerics.Work;
import dev.ruin.spi.Lundberg;
import dev.ruin.spi.RiskProcess;
import java.util.Optional;

/** The calculation {@code adjustment-coefficient}. */
final class AdjustmentCoefficient {
  private static final double DEFAULT_TOLERANCE = 1e-9;

  /** A root of a law's transform, which may need quadrature. */
  private static final Cost COST = new Cost(0.005, 0);

  private AdjustmentCoefficient() {}

  static Answer answer(Question question) {
    return Answer.of(question.profitWarnings())
        .and(Answer.exact(new Work<>(COST, () -> result(question))));
  }

  /** Says why R is missing, or is no root. */
  static void explain(Question question, Optional<Lundberg> lundberg, Findings findings) {
    if (lundberg.isPresent()) {
      if (!lundberg.get().root()) {
        findings.warn(
            Warning.NO_LUNDBERG_ROOT,
            "Lundberg's equation has no root: R is the edge of its domain, and the ruin"
                + " probability falls faster than e^(−Ru).");
      }
    } else if (question.ruinProbabilityIs(0, 0, Question.INFINITE)) {
      findings.warn(
          Warning.NO_ADJUSTMENT_COEFFICIENT, "Ruin is impossible, so R is not a finite number.");
    } else if (question.process().claimLaws().stream().anyMatch(law -> law.mgfEdge() == 0)) {
      findings.warn(
          Warning.NO_ADJUSTMENT_COEFFICIENT,
          "A claim law has no moment generating function, so there is no R: the ruin probability"
              + " falls more slowly than any exponential.");
    } else if (question.netProfit()) {
      findings.warn(
          Warning.NO_ADJUSTMENT_COEFFICIENT, "The model gives no R for these parameters.");
    }
  }

  private static Result result(Question question) {
    Findings findings = new Findings();
    Optional<Lundberg> lundberg = question.lundberg();
    explain(question, lundberg, findings);
    lundberg.ifPresent(
        found ->
            findings.add(
                "adjustmentCoefficient",
                At.NOWHERE,
                found.coefficient(),
                found.root() ? "lundberg-root" : "domain-edge",
                question.request().tolerance().orElse(DEFAULT_TOLERANCE)));
    addIncome(question.process(), findings);
    lundberg.ifPresent(found -> addBounds(question, found, findings));
    return findings.result();
  }

  private static void addIncome(RiskProcess process, Findings findings) {
    double claims = process.expectedClaims();
    double ratio = process.netIncome() / claims;
    if (Double.isFinite(ratio) && Double.isFinite(claims)) {
      double error = Question.ROUNDING * (1 + process.grossIncome() / claims + Math.abs(ratio));
      findings.add(
          "safetyLoading", At.NOWHERE, Bracket.within(ratio - 1, error), Findings.CLOSED_FORM);
    } else {
      findings.warn(
          Warning.UNDEFINED_QUANTITY,
          "There is no safetyLoading: expected claims are zero or infinite, or income is infinite.");
    }
    if (Double.isFinite(process.grossIncome())) {
      Bracket premium = Bracket.relative(process.grossIncome(), Question.ROUNDING);
      findings.add("premium", At.NOWHERE, premium, Findings.CLOSED_FORM);
    }
  }

  private static void addBounds(Question question, Lundberg lundberg, Findings findings) {
    Bracket r = lundberg.coefficient();
    for (double capital : question.values("capital")) {
      At at = At.of("capital", capital);
      double error = Math.expm1(r.error() * capital) + 1e-15 * (1 + r.value() * capital);
      findings.add(
          "exponentialApproximation",
          at,
          probability(Math.exp(-r.value() * capital), error),
          Findings.CLOSED_FORM);
      // The bound's factor depends on R too.
      double factorError = r.error() / r.value() + 1e-12;
      findings.add(
          "lundbergBound",
          at,
          probability(lundberg.bound().applyAsDouble(capital), error + factorError),
          Findings.CLOSED_FORM);
    }
  }

  private static Bracket probability(double value, double relativeError) {
    return value < Double.MIN_NORMAL
        ? new Bracket(value, 0, Double.MIN_NORMAL)
        : Bracket.relative(Math.min(value, 1), relativeError).clamped(0, 1);
  }
}
