package dev.ruin.numerics.root;

import dev.ruin.numerics.Bracket;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * An adjustment coefficient R = sup{r : g(r) ≤ 0}.
 *
 * @param coefficient R; g is finite and not positive at its value
 * @param atEdge whether R is the edge of g's domain, and no root
 */
public record CumulantRoot(Bracket coefficient, boolean atEdge) {
  /** What rounding and quadrature can add to g(r)/r, as a share of the income. */
  private static final double NOISE = 1e-13;

  /**
   * Solves for a convex g with g(0) = 0, through g(r)/r, which rises and has no false root at 0.
   *
   * @param g may be +∞ or NaN outside its domain
   * @param edge g is not called above this; it may be +∞, or lie past the true edge
   * @param income the positive size of the terms that cancel in g(r)/r, such as the premium rate
   * @return exactly 0 without net profit or with edge 0; empty if g never turns positive
   */
  public static Optional<CumulantRoot> solve(DoubleUnaryOperator g, double edge, double income) {
    if (!(edge > 0)) {
      return Optional.of(new CumulantRoot(Bracket.exactly(0), true));
    }
    DoubleUnaryOperator slope = r -> r > edge ? Double.POSITIVE_INFINITY : g.applyAsDouble(r) / r;
    double guess = Math.min(edge / 2, income > 0 ? 1 / income : 1);
    return Roots.positive(slope, guess, 1e-15).map(root -> enclose(slope, root, NOISE * income));
  }

  private static CumulantRoot enclose(DoubleUnaryOperator slope, Bracket root, double noise) {
    double r = root.lower();
    if (r == 0) {
      return new CumulantRoot(root, false);
    }
    double below = 1e-14;
    while (below < 1 && !(slope.applyAsDouble(r * (1 - below)) < -noise)) {
      below *= 4;
    }
    double above = 1e-14;
    while (above < 1e6 && slope.applyAsDouble(r * (1 + above)) < noise) {
      above *= 4;
    }
    return new CumulantRoot(
        new Bracket(r, r * Math.max(1 - below, 0), r * (1 + above)),
        !Double.isFinite(slope.applyAsDouble(root.upper())));
  }
}
