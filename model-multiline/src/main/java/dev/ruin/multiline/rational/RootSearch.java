package dev.ruin.multiline.rational;

import dev.ruin.multiline.book.Book;
import dev.ruin.multiline.book.Line;
import dev.ruin.numerics.Cancellation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.hipparchus.complex.Complex;

/**
 * Finds the roots of g with a positive real part by Aberth's iteration. There is one for each pole,
 * and one more if the surplus can creep, so a search that ends with so many has found them all.
 */
final class RootSearch {
  static final int EXPECTED_ROUNDS = 12;

  /** A root this close to a pole, as a share of it, cancels the pole. */
  static final double CANCELLING = 1e-12;

  private static final int MOST_ROUNDS = 200;

  /** The poles that are left, and the roots but R. */
  record Found(List<Complex> poles, List<Root> roots) {}

  private final Book book;
  private final double coefficient;
  private final List<Complex> poles;
  private final List<Complex> moving = new ArrayList<>();
  private final List<Root> found = new ArrayList<>();

  /** Between policies, the mean fall of the loss from its peak; and the mean premium on top. */
  private final double fall;

  private final double gain;

  RootSearch(Book book, List<Complex> poles, double coefficient) {
    this.book = book;
    this.coefficient = coefficient;
    this.poles = new ArrayList<>(poles);
    double rate = book.lines().stream().mapToDouble(Line::policyRate).sum();
    double income = book.steadyIncome();
    double spread = Math.hypot(income, book.volatility() * Math.sqrt(2 * rate));
    fall = (spread + income) / (2 * rate);
    gain = fall + Math.min(book.expectedPremiums() / rate, 1 / coefficient);
    start(
        income > 0
            ? (spread + income) / Math.pow(book.volatility(), 2)
            : 2 * rate / (spread - income));
  }

  /** On a circle around each pole, a little off the real axis so that pairs can form. */
  private void start(double creepingRoot) {
    for (int i = 0; i < poles.size(); i++) {
      Complex pole = poles.get(i);
      int order = Collections.frequency(poles, pole);
      int turn = Collections.frequency(poles.subList(0, i), pole);
      double nearest =
          poles.stream()
              .mapToDouble(other -> other.subtract(pole).norm())
              .filter(distance -> distance > 0)
              .reduce(pole.getReal(), Math::min);
      double radius = Math.max(nearest, 1e-3 * pole.getReal()) * Math.pow(0.4, 1.0 / order);
      Complex direction = new Complex(0, (2 * Math.PI * turn + 0.3) / order).exp();
      moving.add(pole.subtract(direction.multiply(radius)));
    }
    if (book.canCreep()) {
      moving.add(new Complex(1.1 * creepingRoot, -0.05 * creepingRoot));
    }
    moving.sort(Comparator.comparingDouble(Complex::getReal));
    moving.remove(0);
  }

  /** Empty if the iteration does not settle. */
  Optional<Found> run() {
    for (int round = 0; round < MOST_ROUNDS && !moving.isEmpty(); round++) {
      for (int i = moving.size() - 1; i >= 0; i--) {
        Cancellation.check();
        if (!advance(moving.remove(i), i)) {
          return Optional.empty();
        }
      }
    }
    return moving.isEmpty() ? Optional.of(new Found(poles, found)) : Optional.empty();
  }

  /** Puts a better point back at the index, unless this one is done. False if it is lost. */
  private boolean advance(Complex r, int index) {
    for (int i = 0; i < poles.size(); i++) {
      if (poles.get(i).subtract(r).norm() <= CANCELLING * r.norm()) {
        poles.remove(i);
        return true;
      }
    }
    Root root = Root.at(book, r);
    if (root.residual().norm() <= root.noise() + 4e-16 * r.norm() * root.slope().norm()) {
      return found.add(root);
    }
    Complex next = r.subtract(logSlope(root).reciprocal());
    // No root lies to the left of R.
    double real = Math.max(next.getReal(), (r.getReal() + 3 * coefficient) / 4);
    moving.add(index, new Complex(real, next.getImaginary()));
    return next.isFinite();
  }

  /**
   * The logarithmic derivative of g without its poles and its other roots. Those in the left
   * half-plane are taken out roughly, as r(1 + r·fall)/(1 + r·gain).
   */
  private Complex logSlope(Root root) {
    Complex r = root.r();
    Complex sum =
        root.slope()
            .divide(root.residual())
            .subtract(r.reciprocal())
            .subtract(r.subtract(coefficient).reciprocal())
            .subtract(r.multiply(fall).add(1).reciprocal().multiply(fall))
            .add(r.multiply(gain).add(1).reciprocal().multiply(gain));
    for (Complex pole : poles) {
      sum = sum.add(r.subtract(pole).reciprocal());
    }
    for (Complex other : moving) {
      sum = sum.subtract(r.subtract(other).reciprocal());
    }
    for (Root other : found) {
      sum = sum.subtract(r.subtract(other.r()).reciprocal());
    }
    return sum;
  }
}
