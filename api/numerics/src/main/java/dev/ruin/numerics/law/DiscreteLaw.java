package dev.ruin.numerics.law;

import dev.ruin.numerics.random.Sampler;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** Finitely many atoms. Running sums of positive terms make each tail function one search. */
final class DiscreteLaw implements Law {
  /** A level this close to a step of the distribution function is on it: 8 × 0.1 is 0.8. */
  private static final double ON_STEP = 1e-15;

  private final double[] x;
  private final double[] p;
  // At index i: P(X < x_i), P(X ≥ x_i), E min(X, x_i), E (X − x_i)⁺ and its square's.
  private final double[] below;
  private final double[] tail;
  private final double[] limited;
  private final double[] excess;
  private final double[] squared;
  private volatile @Nullable Sampler sampler;

  DiscreteLaw(double[] values, double[] weights) {
    Atoms atoms = Atoms.of(values, weights);
    double total = Arrays.stream(atoms.masses()).sum();
    x = atoms.positions();
    p = Arrays.stream(atoms.masses()).map(mass -> mass / total).toArray();
    int size = x.length;
    below = new double[size + 1];
    tail = new double[size + 1];
    // These sums are compensated.
    var upward = new DoubleSummaryStatistics();
    var downward = new DoubleSummaryStatistics();
    for (int i = 0; i < size; i++) {
      upward.accept(atoms.masses()[i]);
      downward.accept(atoms.masses()[size - 1 - i]);
      below[i + 1] = Math.min(upward.getSum() / total, 1);
      tail[size - 1 - i] = Math.min(downward.getSum() / total, 1);
    }
    below[size] = 1;
    tail[0] = 1;
    limited = new double[size];
    excess = new double[size];
    squared = new double[size];
    limited[0] = x[0];
    for (int i = 1; i < size; i++) {
      limited[i] = limited[i - 1] + (x[i] - x[i - 1]) * tail[i];
    }
    for (int i = size - 1; i > 0; i--) {
      double gap = x[i] - x[i - 1];
      excess[i - 1] = excess[i] + gap * tail[i];
      squared[i - 1] = squared[i] + gap * (2 * excess[i] + gap * tail[i]);
    }
  }

  /** The index of the first atom above the amount. */
  private int after(double amount) {
    int found = Arrays.binarySearch(x, amount + 0.0);
    return found >= 0 ? found + 1 : -found - 1;
  }

  private double firstWhere(IntPredicate holds) {
    int low = 0;
    int high = x.length - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (holds.test(middle)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return x[low];
  }

  private double expect(DoubleUnaryOperator f) {
    var sum = new DoubleSummaryStatistics();
    for (int i = 0; i < x.length; i++) {
      sum.accept(p[i] * f.applyAsDouble(x[i]));
    }
    return sum.getSum();
  }

  @Override
  public double variance() {
    double mean = mean();
    return expect(value -> (value - mean) * (value - mean));
  }

  @Override
  public double least() {
    return x[0];
  }

  @Override
  public double greatest() {
    return x[x.length - 1];
  }

  @Override
  public double survival(double amount) {
    return tail[after(amount)];
  }

  @Override
  public double cdf(double amount) {
    return below[after(amount)];
  }

  @Override
  public double density(double amount) {
    return 0;
  }

  @Override
  public double quantile(double level) {
    return level >= 1 ? greatest() : firstWhere(i -> below[i + 1] >= level * (1 - ON_STEP));
  }

  @Override
  public double inverseSurvival(double level) {
    return firstWhere(i -> tail[i + 1] <= level * (1 + ON_STEP));
  }

  @Override
  public double stopLoss(double amount) {
    int i = after(amount);
    return i == x.length ? 0 : excess[i] + (x[i] - amount) * tail[i];
  }

  @Override
  public double secondStopLoss(double amount) {
    int i = after(amount);
    if (i == x.length) {
      return 0;
    }
    double gap = x[i] - amount;
    return squared[i] + gap * (2 * excess[i] + gap * tail[i]);
  }

  @Override
  public double limitedMean(double amount) {
    int i = after(amount);
    return i == 0 ? amount : limited[i - 1] + (Math.min(amount, greatest()) - x[i - 1]) * tail[i];
  }

  @Override
  public double layerMean(double a, double b) {
    int first = after(a);
    int last = after(b) - 1;
    if (last == x.length - 1) {
      return stopLoss(a);
    }
    if (first > last) {
      return (b - a) * tail[first];
    }
    double between =
        excess[first] < limited[last]
            ? excess[first] - excess[last]
            : limited[last] - limited[first];
    return (x[first] - a) * tail[first] + between + (b - x[last]) * tail[last + 1];
  }

  @Override
  public double mgfEdge() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public double mgfMinusOne(double r) {
    return expect(value -> Math.expm1(r * value));
  }

  @Override
  public double mgfDerivative(double r, int order) {
    return expect(value -> (order == 0 ? 1 : Math.pow(value, order)) * Math.exp(r * value));
  }

  @Override
  public Complex mgfDerivative(Complex z, int order) {
    double real = 0;
    double imaginary = 0;
    for (int i = 0; i < x.length; i++) {
      double size = p[i] * (order == 0 ? 1 : x[i]) * Math.exp(z.getReal() * x[i]);
      real += size * Math.cos(z.getImaginary() * x[i]);
      imaginary += size * Math.sin(z.getImaginary() * x[i]);
    }
    return new Complex(real, imaginary);
  }

  @Override
  public Atoms atoms() {
    return new Atoms(x, p);
  }

  @Override
  public double atomMass() {
    return 1;
  }

  @Override
  public double[] spread(double step, int points) {
    double[] masses = new double[points];
    atoms().spreadOnto(masses, step);
    return masses;
  }

  @Override
  public double nanosPerValue() {
    return 30;
  }

  @Override
  public Sampler sampler() {
    return Optional.ofNullable(sampler).orElseGet(() -> sampler = Sampler.atoms(x, p));
  }

  @Override
  public Sampler tiltedSampler(double r) {
    double anchor = r > 0 ? greatest() : least();
    double[] weights = new double[x.length];
    Arrays.setAll(weights, i -> p[i] * Math.exp(r * (x[i] - anchor)));
    return Sampler.atoms(x, weights);
  }

  @Override
  public Law scaled(double factor) {
    return mapped(value -> value * factor);
  }

  @Override
  public Law layer(double deductible, double limit) {
    return deductible == 0 && limit >= greatest()
        ? this
        : mapped(value -> Math.min(Math.max(value - deductible, 0), limit));
  }

  private Law mapped(DoubleUnaryOperator f) {
    return new DiscreteLaw(Arrays.stream(x).map(f).toArray(), p);
  }
}
