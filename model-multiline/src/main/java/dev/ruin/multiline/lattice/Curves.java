package dev.ruin.multiline.lattice;

import dev.ruin.multiline.book.Book;
import org.hipparchus.complex.Complex;

/**
 * Each quantity, discounted by e^(−q·time of ruin), as a function of capital. All follow from the
 * law of the greatest loss M before a time of rate q. A curve holds a complex pair for each lattice
 * cell: its average there, times e^(θkh).
 */
final class Curves {
  private final Walk walk;
  private final Complex q;
  private final int cells;
  private final double[] ruin;
  private final double[] beforePeak;
  private final Complex atZero;

  /** Of so many cells, at most half of the walk's. Sums over the tail need that half. */
  Curves(Walk walk, Complex q, int cells) {
    this.walk = walk;
    this.q = q;
    this.cells = cells;
    Walk.Maximum maximum = walk.maximum(q);
    atZero = maximum.atZero();
    ruin = maximum.walkTail();
    beforePeak = new double[2 * cells];
    addRise(maximum.rise());
  }

  /** P(M > u) = P(W > u) + P(W ≤ u < W + rise), for the maximum W of the walk. */
  private void addRise(Swing rise) {
    double grow = Math.exp(walk.tilt * walk.step);
    double firstX = rise.first().getReal();
    double firstY = rise.first().getImaginary();
    double decayX = rise.decay().getReal() * grow;
    double decayY = rise.decay().getImaginary() * grow;
    double aboveX = 1;
    double aboveY = 0;
    double x = 0;
    double y = 0;
    for (int i = 0; i < 2 * cells; i += 2) {
      double massX = aboveX - ruin[i];
      double massY = aboveY - ruin[i + 1];
      double next = decayX * x - decayY * y + firstX * massX - firstY * massY;
      y = decayX * y + decayY * x + firstX * massY + firstY * massX;
      x = next;
      aboveX = ruin[i] * grow;
      aboveY = ruin[i + 1] * grow;
      beforePeak[i] = x;
      beforePeak[i + 1] = y;
      ruin[i] += x;
      ruin[i + 1] += y;
    }
  }

  double[] of(Quantity quantity, Question question, CappedBook capped) {
    return switch (quantity) {
      case RUIN -> ruin;
      // Creeping is the density of M at u over that at 0.
      case BY_CREEPING -> combined(beforePeak, atZero.reciprocal(), Complex.ZERO);
      case BY_CLAIM -> combined(beforePeak, atZero.reciprocal().negate(), Complex.ONE);
      case TIME -> q.getReal() > 0 ? ruin : ultimateTime(capped);
      case DEFICIT -> deficit(capped);
      case FACTOR -> factor(question.coefficient());
    };
  }

  /** The derivative in q, from a small imaginary q. */
  private double[] ultimateTime(CappedBook capped) {
    double[] time = combined(ruin, q.reciprocal().negate(), Complex.ZERO);
    double profit = profit(capped.original);
    addSurvival(time, new Complex(capped.cutVariance() / (2 * profit * profit)));
    return time;
  }

  /** E (M − u)⁺ − P(M > u) E M, and what the cap took from the claims that ruin. */
  private double[] deficit(CappedBook capped) {
    double[] excess = new double[2 * cells];
    Complex mean = integrateTail(0, excess);
    double[] deficit = combined(excess, Complex.ONE, mean.negate());
    addSurvival(
        deficit,
        q.getReal() > 0
            ? q.reciprocal().multiply(capped.cutClaims())
            : new Complex(capped.cutVariance() / (2 * profit(capped.original))));
    return deficit;
  }

  /** E[e^(R(M − u)); M > u] / E e^(RM). */
  private double[] factor(double coefficient) {
    double[] excess = new double[2 * cells];
    Complex scale = integrateTail(coefficient, excess).multiply(coefficient).add(1).reciprocal();
    return combined(excess, scale.multiply(coefficient), scale);
  }

  /** Fills in the curve of ∫ e^(r(x − u)) P(M > x) dx from u on, and returns that from 0 on. */
  private Complex integrateTail(double r, double[] curve) {
    double step = walk.step;
    double shrink = Math.exp((r - walk.tilt) * step);
    double x = 0;
    double y = 0;
    for (int i = 2 * cells - 2; i >= 0; i -= 2) {
      curve[i] = step * (x * shrink + ruin[i] / 2);
      curve[i + 1] = step * (y * shrink + ruin[i + 1] / 2);
      x = x * shrink + ruin[i];
      y = y * shrink + ruin[i + 1];
    }
    return new Complex(x, y).multiply(step * Math.exp(r * step / 2));
  }

  /** Adds weight · P(M ≤ u). */
  private void addSurvival(double[] curve, Complex weight) {
    double size = weight.norm();
    if (size == 0) {
      return;
    }
    double a = weight.getReal() / size;
    double b = weight.getImaginary() / size;
    for (int k = 0; k < cells; k++) {
      double x = Math.exp(Math.log(size) + k * walk.tilt * walk.step) - size * ruin[2 * k];
      double y = -size * ruin[2 * k + 1];
      curve[2 * k] += a * x - b * y;
      curve[2 * k + 1] += a * y + b * x;
    }
  }

  /** a · curve + b · P(M > u). */
  private double[] combined(double[] curve, Complex a, Complex b) {
    double[] sum = new double[2 * cells];
    addScaled(sum, curve, a);
    addScaled(sum, ruin, b);
    return sum;
  }

  private static void addScaled(double[] sum, double[] curve, Complex weight) {
    for (int i = 0; i < sum.length; i += 2) {
      sum[i] += weight.getReal() * curve[i] - weight.getImaginary() * curve[i + 1];
      sum[i + 1] += weight.getReal() * curve[i + 1] + weight.getImaginary() * curve[i];
    }
  }

  private static double profit(Book book) {
    return book.steadyIncome() + book.expectedPremiums() - book.expectedClaims();
  }
}
