package dev.ruin.nginar.surplus;

import dev.ruin.nginar.count.CountProcess;
import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.root.Roots;
import dev.ruin.spi.Lundberg;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * Theorem 3.4: c(r) = ln Φ_ε(s·a(s)) − cr with s = M(r), the growth rate of E e^(r(S_T − cT)).
 *
 * <p>Where c(r) ≤ 0, a^(X_T)·e^(−rU_T) is a supermartingale that is above 1 at ruin. So ψ(u) ≤
 * Φ_{X_1}(s·a)·e^(−rc)·e^(−ru), whether or not r is a root.
 */
public record Cumulant(Surplus surplus) {
  /** s·a(s) − 1 at s = M(r); +∞ outside its domain. */
  public double familyExcess(double r) {
    return counts().familyExcess(surplus.claim().mgfMinusOne(r));
  }

  /** c(r); +∞ outside its domain, which ends where Φ_{X_1}(s·a) is infinite too. */
  public double at(double r) {
    double y = familyExcess(r);
    return Double.isFinite(y) && Double.isFinite(counts().logInitialPgf(y))
        ? counts().logInnovationPgf(y) - surplus.income() * r
        : Double.POSITIVE_INFINITY;
  }

  /** R = sup{r : c(r) ≤ 0} and the bound on ψ; empty without a positive, finite R. */
  public Optional<Lundberg> lundberg() {
    double edge = surplus.claim().mgfEdge();
    if (surplus.claimFree() || edge == 0 || !(surplus.drift() > 0)) {
      return Optional.empty();
    }
    return Lundberg.solve(this::at, edge, surplus.income())
        .map(found -> new Lundberg(found.coefficient(), found.root(), bound(found.coefficient())));
  }

  private DoubleUnaryOperator bound(Bracket coefficient) {
    double r = coefficient.value();
    // a(s) is vertical at its edge, so an R that lies there is taken to be the edge exactly.
    double past =
        Math.min(surplus.claim().mgfMinusOne(r * (1 + 1e-14)), counts().descendantsEdge());
    double logFactor = counts().logInitialPgf(counts().familyExcess(past));
    if (Double.isFinite(logFactor)) {
      return capital -> Math.exp(logFactor - r * (surplus.income() + capital));
    }
    return capital -> leastBound(r, capital);
  }

  /** Where Φ_{X_1}(s·a) is infinite at R, the least of the bounds at smaller r. */
  private double leastBound(double edge, double capital) {
    DoubleUnaryOperator logBound =
        r -> counts().logInitialPgf(familyExcess(r)) - r * (surplus.income() + capital);
    DoubleUnaryOperator slope =
        r -> logBound.applyAsDouble(r + 1e-4 * (edge - r)) - logBound.applyAsDouble(r);
    double best = Roots.between(slope, 0, edge * (1 - 1e-9), 1e-9).lower();
    return Math.exp(logBound.applyAsDouble(best));
  }

  private CountProcess counts() {
    return surplus.counts();
  }
}
