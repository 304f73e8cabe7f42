package dev.ruin.multiline.book;

import dev.ruin.numerics.law.Law;
import dev.ruin.numerics.root.CumulantRoot;
import java.util.Optional;

/**
 * The paper's g, with E e^(−r·S(t)) = e^(t·g(r)) for the gain S (Lemma 3):
 *
 * <p>g(r) = Σ λ [Φ(r)(1 − p + p·M(r)) − 1] + d²r²/2 − cr,
 *
 * <p>where Φ(r) = E e^(−r·premium) and M(r) = E e^(r·claim). It is convex (Lemma 4), and +∞ where
 * it diverges.
 */
public final class Cumulant {
  private final Book book;
  private final double income;
  private final double variance;

  Cumulant(Book book) {
    this.book = book;
    this.income = book.steadyIncome();
    this.variance = book.volatility() * book.volatility();
  }

  /** sup{r : g(r) is finite}: 0 if some claim has a heavy tail, +∞ if all are bounded. */
  public double edge() {
    return book.lines().stream()
        .filter(Line::hasClaims)
        .mapToDouble(line -> line.claim().mgfEdge())
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /**
   * Lemma 4: R = sup{r : g(r) ≤ 0}. There is none without a net profit, with a heavy tail, or if
   * the surplus cannot fall.
   */
  public Optional<CumulantRoot> adjustmentCoefficient() {
    if (!book.hasNetProfit() || !book.canFall()) {
      return Optional.empty();
    }
    double turnover = Math.abs(income) + book.expectedClaims();
    double premiums = book.expectedPremiums();
    return CumulantRoot.solve(
            this::value, edge(), turnover + (Double.isFinite(premiums) ? premiums : 0))
        .filter(found -> found.coefficient().value() > 0);
  }

  /** g(r), for any real r. */
  public double value(double r) {
    double sum = (variance * r / 2 - income) * r;
    for (Line line : book.lines()) {
      double premium = line.hasPremiums() ? line.premium().mgfMinusOne(-r) : 0;
      double claim = line.hasClaims() ? line.claimProbability() * line.claim().mgfMinusOne(r) : 0;
      if (Double.isInfinite(premium) || Double.isInfinite(claim)) {
        return Double.POSITIVE_INFINITY;
      }
      double laplace = premium > -0.5 ? 1 + premium : line.premium().mgf(-r);
      sum += line.policyRate() * (premium + laplace * claim);
    }
    return sum;
  }

  /** g′(r): the mean loss in a unit of time under the measure tilted by r ≥ 0. */
  public double slope(double r) {
    return variance * r - income + jumpMoment(r, 1);
  }

  /** g″(r): the variance of the loss in a unit of time under the measure tilted by r ≥ 0. */
  public double curvature(double r) {
    return variance + jumpMoment(r, 2);
  }

  /** Σ λ E Z^order e^(rZ) for order 1 or 2, where Z is a policy's claim less its premium. */
  private double jumpMoment(double r, int order) {
    double sum = 0;
    for (Line line : book.lines()) {
      if (line.policyRate() == 0) {
        continue;
      }
      double moment = 0;
      for (int k = 0; k <= order; k++) {
        double claim = claimMoment(line, r, k);
        if (Double.isInfinite(claim)) {
          return Double.POSITIVE_INFINITY;
        }
        double factor = k == order || k == 0 ? 1 : order;
        double sign = (order - k) % 2 == 0 ? 1 : -1;
        moment += claim == 0 ? 0 : sign * factor * claim * premiumMoment(line, r, order - k);
      }
      sum += line.policyRate() * moment;
    }
    return sum;
  }

  private static double claimMoment(Line line, double r, int order) {
    double p = line.hasClaims() ? line.claimProbability() : 0;
    return (order == 0 ? 1 - p : 0) + (p == 0 ? 0 : p * line.claim().mgfDerivative(r, order));
  }

  private static double premiumMoment(Line line, double r, int order) {
    Law premium = line.premium();
    return line.hasPremiums() ? premium.mgfDerivative(-r, order) : order == 0 ? 1 : 0;
  }
}
