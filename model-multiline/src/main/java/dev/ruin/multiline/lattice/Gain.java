package dev.ruin.multiline.lattice;

import dev.ruin.multiline.book.Book;
import dev.ruin.multiline.book.Line;
import dev.ruin.numerics.law.Law;
import java.util.stream.DoubleStream;

/** How far the surplus can rise above its start within a horizon. */
final class Gain {
  /** Premiums are split at this share of the rise, which lets the bound fall to e^−24. */
  private static final double SPLIT = 1.0 / 16;

  private Gain() {}

  /** A rise that is usually not passed, counting the premium that comes with a claim. */
  static double typical(Book book, double time) {
    double income = Math.max(book.steadyIncome(), 0);
    double premium = 0;
    for (Line line : book.lines()) {
      if (line.hasPremiums()) {
        double usual = line.premium().inverseSurvival(0.25 / (1 + line.policyRate() * time));
        income += line.policyRate() * line.premium().limitedMean(usual);
        premium = Math.max(premium, usual);
      }
    }
    return income * time + premium + book.volatility() * Math.sqrt(time);
  }

  /** A bound on the probability of a rise by the amount, also if claims are capped above it. */
  static double above(Book book, double amount, double horizon) {
    // Counting claims only up to a limit trades their mean against their variance.
    return DoubleStream.of(0, 1e-4, 1e-3, 1e-2, 1e-1)
        .map(share -> bernstein(book, amount, horizon, share * amount))
        .min()
        .orElseThrow();
  }

  /** Either some premium is large, or Bernstein's inequality holds for the rest. */
  private static double bernstein(Book book, double amount, double horizon, double claimLimit) {
    double limit = SPLIT * amount;
    double drift = book.steadyIncome();
    double variance = book.volatility() * book.volatility();
    double large = 0;
    double jump = 0;
    for (Line line : book.lines()) {
      if (line.hasPremiums()) {
        drift += line.policyRate() * line.premium().limitedMean(limit);
        variance += line.policyRate() * limitedSquare(line.premium(), limit);
        large += line.policyRate() * horizon * line.premium().survival(limit);
        jump = Math.max(jump, Math.min(limit, line.premium().greatest()));
      }
      if (line.hasClaims() && claimLimit > 0) {
        drift -= line.claimRate() * line.claim().limitedMean(claimLimit);
        variance += line.claimRate() * limitedSquare(line.claim(), claimLimit);
      }
    }
    double excess = amount - Math.max(drift, 0) * horizon;
    if (excess <= 0) {
      return 1;
    }
    return Math.min(1, large + Math.exp(-excess / (2 * (variance * horizon / excess + jump / 3))));
  }

  /** At least E min(X, limit)². */
  private static double limitedSquare(Law law, double limit) {
    return Math.min(law.secondMoment(), limit * law.limitedMean(limit));
  }
}
