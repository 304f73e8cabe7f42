package dev.ruin.spi.engine;

import dev.ruin.contract.result.At;
import dev.ruin.contract.result.Warning;
import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.Cost;
import dev.ruin.numerics.Work;
import dev.ruin.spi.RiskProcess;
import dev.ruin.spi.RuinGrid;
import dev.ruin.spi.RuinTable;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * Inverts the exact ψ in premium by Brent's method on ln ψ. The answer's bracket runs from a
 * premium whose ψ is surely above the target to one whose ψ is surely not.
 */
record PremiumSearch(
    Question question, double target, double capital, double horizon, double tolerance) {
  private static final int EXPECTED_STEPS = 10;
  private static final int MOST_STEPS = 200;

  At at() {
    return At.of("target", target).and("capital", capital).and("horizon", horizon);
  }

  /** No smaller premium can be the answer: over an infinite horizon, the one that breaks even. */
  double floor() {
    RiskProcess process = question.process();
    double least = process.wholeAmounts() ? 1 : 0;
    if (horizon < Question.INFINITE) {
      return least;
    }
    double breakEven = least + process.expectedClaims() - process.withPremium(least).netIncome();
    return Math.max(least, process.wholeAmounts() ? Math.floor(breakEven) : breakEven);
  }

  /** A first guess at the answer's distance from the floor. */
  double firstStep() {
    RiskProcess process = question.process();
    double claims = process.expectedClaims();
    double step = claims * (horizon == Question.INFINITE ? 0.25 : 1.25);
    if (!(step > 0 && step < Question.INFINITE)) {
      step = Math.max(process.premium(), CapitalGuess.typicalAmount(process));
    }
    return process.wholeAmounts() ? Math.ceil(step) : step;
  }

  Optional<Cost> price() {
    return work(floor() + firstStep(), tolerance).map(work -> work.cost().times(EXPECTED_STEPS));
  }

  void find(Findings findings) {
    Trials trials = new Trials();
    Optional<Bracket> premium = trials.search();
    if (premium.isPresent()) {
      findings.add("requiredPremium", at(), premium.get(), trials.method, tolerance);
    } else {
      findings.warn(
          Warning.TARGET_UNREACHABLE, "No premium was found that is enough at " + at() + ".");
    }
  }

  private Optional<Work<RuinTable<Bracket>>> work(double premium, double accuracy) {
    return RuinProbabilities.table(
        question.withPremium(premium), RuinGrid.of(capital, horizon), accuracy);
  }

  /** The premiums tried so far. */
  private final class Trials {
    private final Map<Double, Bracket> tried = new HashMap<>();
    private final double floor = floor();
    private final boolean whole = question.process().wholeAmounts();
    private double unsafe = -1;
    private double safe = Question.INFINITE;
    private double accuracy = tolerance;
    private String method = Findings.CLOSED_FORM;

    Optional<Bracket> search() {
      double step = firstStep();
      double low = floor;
      for (int i = 0; ruin(floor + step).upper() > target; i++, step *= i < 4 ? 2 : 8) {
        if (i == MOST_STEPS || step > 1e200) {
          return Optional.empty();
        }
        low = ruin(floor + step).value() > target ? floor + step : low;
      }
      double high = floor + step;
      // Near break-even ψ costs the most, so the floor is approached only as far as need be.
      for (int i = 0; low == floor && !whole; i++) {
        boolean floorIsOpen =
            i == 2 && !question.withPremium(floor).ruinProbabilityIs(1, capital, horizon);
        if ((floorIsOpen && ruin(floor).value() <= target)
            || step <= tolerance * floor / 2
            || i == MOST_STEPS) {
          return Optional.of(new Bracket(Math.min(floorIsOpen ? floor : high, safe), floor, safe));
        }
        step /= 2;
        if (ruin(floor + step).value() > target) {
          low = floor + step;
        } else {
          high = floor + step;
        }
      }
      return Optional.of(whole ? bisect(low, high) : solve(low, high));
    }

    private Bracket bisect(double from, double to) {
      double low = ruin(from).value() > target ? from : from - 1;
      double high = to;
      while (high - low > 1) {
        double middle = Math.floor((low + high) / 2);
        if (ruin(middle).value() > target) {
          low = middle;
        } else {
          high = middle;
        }
      }
      ruin(high + (safe > high ? 1 : 0));
      return new Bracket(high, Math.min(Math.max(unsafe + 1, floor), high), Math.max(safe, high));
    }

    private Bracket solve(double low, double high) {
      double elasticity = (excess(low) - excess(high)) / Math.log(high / low);
      accuracy = tolerance * Math.max(0.01, Math.min(1, elasticity / 4));
      double root =
          new BrentSolver(Math.max(tolerance / 16, 1e-15), Double.MIN_NORMAL, 0)
              .solve(MOST_STEPS, this::excess, low, high);
      for (double gap = 0.9 * tolerance * root; root - gap > Math.max(unsafe, floor); gap *= 4) {
        ruin(root - gap);
      }
      for (double gap = 0.9 * tolerance * root; root + gap < safe; gap *= 4) {
        ruin(root + gap);
      }
      double lower = Math.min(Math.max(unsafe, floor), safe);
      return new Bracket(Math.max(lower, Math.min(root, safe)), lower, safe);
    }

    private double excess(double premium) {
      return Math.log(Math.max(ruin(premium).value(), Double.MIN_VALUE)) - Math.log(target);
    }

    private Bracket ruin(double premium) {
      Bracket ruin = tried.get(premium);
      if (ruin == null) {
        RuinTable<Bracket> table = MethodChoice.runStep(question, work(premium, accuracy));
        ruin = table.get(0, 0);
        tried.put(premium, ruin);
        method =
            table.methods().get(0).equals(Findings.CLOSED_FORM) ? method : table.methods().get(0);
        unsafe = ruin.lower() > target ? Math.max(unsafe, premium) : unsafe;
        safe = ruin.upper() <= target ? Math.min(safe, premium) : safe;
      }
      return ruin;
    }
  }
}
