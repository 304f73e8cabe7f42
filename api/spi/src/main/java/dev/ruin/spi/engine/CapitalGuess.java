package dev.ruin.spi.engine;

import dev.ruin.numerics.compound.Compound;
import dev.ruin.numerics.compound.CountLaw;
import dev.ruin.numerics.law.Law;
import dev.ruin.spi.RiskProcess;
import java.util.Optional;

/** The order of magnitude of a required capital. It prices and starts a search, no more. */
final class CapitalGuess {
  private CapitalGuess() {}

  static double of(Question question, double target, double horizon) {
    double lundberg =
        question
            .lundberg()
            .map(l -> -Math.log(target) / l.coefficient().value())
            .orElse(Question.INFINITE);
    double guess;
    if (horizon < Question.INFINITE) {
      guess = Math.min(lundberg, withinHorizon(question.process(), target, horizon));
    } else {
      guess = lundberg < Question.INFINITE ? lundberg : heavyTailed(question.process(), target);
    }
    guess = guess > 0 && guess < Question.INFINITE ? guess : typicalAmount(question.process());
    return question.process().wholeAmounts() ? Math.ceil(guess) : guess;
  }

  /** A positive amount in the process's own unit of money. */
  static double typicalAmount(RiskProcess process) {
    double claim =
        process.claimLaws().stream()
            .mapToDouble(law -> law.inverseSurvival(law.survival(0) / 2))
            .max()
            .orElse(0);
    double amount = claim > 0 ? claim : Math.abs(process.netIncome());
    return amount > 0 && amount < Question.INFINITE ? amount : 1;
  }

  /** One large claim, the expected loss, and the normal spread of the other claims. */
  private static double withinHorizon(RiskProcess process, double target, double horizon) {
    Optional<Compound> total = process.totalClaims(horizon);
    if (total.isEmpty() || total.get().count().mean() == 0) {
      return Question.INFINITE;
    }
    CountLaw count = total.get().count();
    double largest = total.get().claim().inverseSurvival(Math.min(0.5, target / count.mean()));
    Compound others =
        new Compound(count, total.get().claim().layer(0, Math.max(largest, Double.MIN_NORMAL)));
    double loss = Math.max(0, others.mean() - process.netIncome() * horizon);
    return largest + loss + Math.sqrt(-2 * Math.log(target) * others.variance());
  }

  /** ψ(u) ≈ E(X − u)₊ / (loading × E X) for one large claim, plus the diffusion approximation. */
  private static double heavyTailed(RiskProcess process, double target) {
    double loading = process.netIncome() / process.expectedClaims() - 1;
    double guess = 0;
    for (Law law : process.claimLaws()) {
      if (law.mean() > 0) {
        double capital = law.mean() / Math.min(loading, 1) * -Math.log(target);
        while (law.stopLoss(capital) > target * loading * law.mean() && capital < 1e300) {
          capital *= 1.5;
        }
        guess = Math.max(guess, capital);
      }
    }
    return guess;
  }
}
