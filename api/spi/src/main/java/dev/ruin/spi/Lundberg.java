package dev.ruin.spi;

import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.root.CumulantRoot;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * The adjustment coefficient R, and the bound that follows.
 *
 * @param root false when R is the edge of the cumulant's domain
 * @param bound a true upper bound on ψ at a capital; it may exceed 1
 */
public record Lundberg(Bracket coefficient, boolean root, DoubleUnaryOperator bound) {
  /** With Lundberg's own bound, e^(−Ru). */
  public Lundberg(Bracket coefficient, boolean root) {
    this(coefficient, root, capital -> Math.exp(-coefficient.value() * capital));
  }

  /**
   * R = sup{r : g(r) ≤ 0}, with the bound e^(−Ru); empty if R is 0 or infinite.
   *
   * @param cumulant g, which is convex with g(0) = 0, and +∞ outside its domain
   * @param edge g is not called above this
   * @param income the size of the terms that cancel in g(r)/r, such as the premium of one step
   */
  public static Optional<Lundberg> solve(DoubleUnaryOperator cumulant, double edge, double income) {
    return CumulantRoot.solve(cumulant, edge, income)
        .filter(found -> found.coefficient().value() > 0)
        .map(found -> new Lundberg(found.coefficient(), !found.atEdge()));
  }
}
