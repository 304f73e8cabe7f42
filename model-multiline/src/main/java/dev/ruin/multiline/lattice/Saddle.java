package dev.ruin.multiline.lattice;

import dev.ruin.multiline.book.Cumulant;
import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.root.Roots;
import java.util.function.DoubleUnaryOperator;

/**
 * The best of the bounds ψ(u, t) ≤ e^(−ru + t·max(g(r), 0)) at one capital and horizon. They are
 * step (5) in the proof of the paper's Theorem 1.
 *
 * @param rate r
 * @param growth max(g(r), 0)
 */
record Saddle(CappedBook capped, double capital, double horizon, double rate, double growth) {
  private static final double ACCURACY = 1e-4;

  /** The guess is any positive rate; a close one saves time. */
  static Saddle of(CappedBook capped, double capital, double horizon, double guess) {
    if (Double.isInfinite(horizon)) {
      double rate = crossing(r -> capped.cumulant(r) / r, guess, ACCURACY);
      return new Saddle(capped, capital, horizon, rate, 0);
    }
    Cumulant g = capped.book.cumulant();
    double speed = capital / horizon;
    if (g.slope(0) >= speed) {
      return new Saddle(capped, capital, horizon, 0, 0);
    }
    // The best rate is the larger of R and the one at which the tilted loss takes u/T.
    double rate = crossing(r -> g.slope(r) - speed, guess, 10 * ACCURACY);
    double growth = g.value(rate);
    if (growth < 0) {
      rate = crossing(r -> g.value(r) / r, 2 * rate, ACCURACY);
    }
    return new Saddle(capped, capital, horizon, rate, Math.max(growth, 0));
  }

  double logBound(double u, double t) {
    return -rate * u + (growth == 0 ? 0 : growth * t);
  }

  double logBound() {
    return logBound(capital, horizon);
  }

  /** The larger root of g(r) = q, for q above the growth. */
  double root(double q, double guess) {
    return crossing(r -> (capped.cumulant(r) - q) / r, rate > 0 ? 1.5 * rate : guess, ACCURACY);
  }

  /** Just below where f turns positive; the guess if it never does, since any rate is then safe. */
  private static double crossing(DoubleUnaryOperator f, double guess, double accuracy) {
    return Roots.positive(f, guess, accuracy).map(Bracket::lower).orElse(guess);
  }
}
