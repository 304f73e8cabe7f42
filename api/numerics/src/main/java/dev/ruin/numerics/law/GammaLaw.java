package dev.ruin.numerics.law;

import dev.ruin.numerics.random.Sampler;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.hipparchus.complex.Complex;

/** Density z^(shape−1) e^(−z) / (Γ(shape) · scale), with z = x/scale. Shape 1 is exponential. */
final class GammaLaw extends ContinuousLaw {
  /** Above this shape, ln Γ is split off by Stirling's series, since large terms would cancel. */
  private static final double LARGE_SHAPE = 50;

  final double shape;
  final double scale;
  private final double logConstant;

  GammaLaw(double shape, double scale) {
    this.shape = shape;
    this.scale = scale;
    double square = shape * shape;
    logConstant =
        shape < LARGE_SHAPE
            ? -LogGamma.value(shape)
            : Math.log(shape / (2 * Math.PI)) / 2
                - (1.0 / 12 - (1.0 / 360 - 1 / (1260 * square)) / square) / shape;
  }

  boolean isErlang() {
    return shape == Math.rint(shape) && shape <= PhaseType.MAX_PHASES;
  }

  /** ln(z^shape e^(−z) / Γ(shape)). */
  private double logKernel(double z) {
    if (shape < LARGE_SHAPE) {
      return shape * Math.log(z) - z + logConstant;
    }
    double gap = z - shape;
    return shape * (z > shape / 2 ? Math.log1p(gap / shape) : Math.log(z / shape))
        - gap
        + logConstant;
  }

  @Override
  double logDensity(double x) {
    double z = x / scale;
    if (shape == 1) {
      return -z - Math.log(scale);
    }
    return z == 0 ? (1 - shape) * INFINITY : logKernel(z) - Math.log(x);
  }

  @Override
  double mode() {
    return Math.max(shape - 1, 0) * scale;
  }

  /** The tilted density has one turning point, so the bounds are attained. */
  @Override
  double[] logDensityBounds(double a, double b, double r) {
    double turn = (shape - 1) / (1 / scale - r);
    double inside = turn > a && turn < b ? turn : b;
    double left = logDensity(a);
    double middle = logDensity(inside) + r * (inside - a);
    double right = logDensity(b) + r * (b - a);
    return new double[] {
      Math.min(left, Math.min(middle, right)), Math.max(left, Math.max(middle, right))
    };
  }

  @Override
  public double mean() {
    return shape * scale;
  }

  @Override
  public double variance() {
    return shape * scale * scale;
  }

  @Override
  public double survival(double x) {
    if (x <= 0 || x == INFINITY) {
      return x <= 0 ? 1 : 0;
    }
    return shape == 1 ? Math.exp(-x / scale) : RegularizedGamma.Q.value(shape, x / scale);
  }

  @Override
  public double cdf(double x) {
    if (x <= 0 || x == INFINITY) {
      return x <= 0 ? 0 : 1;
    }
    return shape == 1 ? -Math.expm1(-x / scale) : RegularizedGamma.P.value(shape, x / scale);
  }

  @Override
  public double quantile(double p) {
    return shape == 1 ? -scale * Math.log1p(-p) : super.quantile(p);
  }

  @Override
  public double inverseSurvival(double q) {
    return shape == 1 ? 0 - scale * Math.log(q) : super.inverseSurvival(q);
  }

  private boolean isFar(double z) {
    return z > shape + 4 * Math.sqrt(shape) + 8;
  }

  /** K in Q = kernel / (z + 1 − shape − K), by Legendre's continued fraction, for a far z. */
  private double fractionRest(double z) {
    double rest = 0;
    for (int k = 40; k >= 1; k--) {
      rest = k * (k - shape) / (z + 2 * k + 1 - shape - rest);
    }
    return rest;
  }

  @Override
  double excess(double x) {
    double z = x / scale;
    if (shape == 1) {
      return scale * survival(x);
    }
    return isFar(z)
        ? scale * survival(x) * (1 - fractionRest(z))
        : scale * ((shape - z) * survival(x) + Math.exp(logKernel(z)));
  }

  @Override
  double squaredExcess(double x) {
    double z = x / scale;
    double gap = z - shape;
    double tail = survival(x);
    double inUnits =
        isFar(z)
            ? tail * (shape + 1 + fractionRest(z) * (gap - 1))
            : (gap * gap + shape) * tail + (1 - gap) * Math.exp(logKernel(z));
    return scale * scale * inUnits;
  }

  @Override
  double meanUpTo(double x) {
    return shape == 1
        ? scale * cdf(x)
        : mean() * RegularizedGamma.P.value(shape + 1, x / scale) + x * survival(x);
  }

  @Override
  public double layerMean(double a, double b) {
    return shape == 1 && a < b ? scale * survival(a) * cdf(b - a) : super.layerMean(a, b);
  }

  @Override
  public double mgfEdge() {
    return 1 / scale;
  }

  private boolean diverges(double r) {
    return r >= mgfEdge() || r * scale >= 1;
  }

  @Override
  public double mgfMinusOne(double r) {
    if (diverges(r)) {
      return INFINITY;
    }
    return shape == 1 ? r * scale / (1 - r * scale) : Math.expm1(-shape * Math.log1p(-r * scale));
  }

  @Override
  public double mgfDerivative(double r, int order) {
    if (diverges(r)) {
      return INFINITY;
    }
    double value = Math.exp(-shape * Math.log1p(-r * scale));
    for (int k = 0; k < order; k++) {
      value *= (shape + k) * scale / (1 - r * scale);
    }
    return value;
  }

  @Override
  public Complex mgfDerivative(Complex z, int order) {
    Complex base = Complex.ONE.subtract(z.multiply(scale));
    Complex value = shape == 1 ? base.reciprocal() : base.log().multiply(-shape).exp();
    return order == 0 ? value : value.multiply(mean()).divide(base);
  }

  @Override
  public Optional<PhaseType> phaseType() {
    return isErlang() ? PhaseMixing.of(new double[] {1}, List.of(this)) : Optional.empty();
  }

  @Override
  public Sampler sampler() {
    return Sampler.gamma(shape, scale);
  }

  @Override
  public Sampler tiltedSampler(double r) {
    Laws.requireTiltable(diverges(r) ? INFINITY : 1, r);
    return Sampler.gamma(shape, scale / (1 - r * scale));
  }

  @Override
  ContinuousLaw times(double factor) {
    return new GammaLaw(shape, scale * factor);
  }

  /** By the deductible, a Poisson number of an Erlang law's phases have passed. */
  @Override
  Law above(double deductible) {
    if (!isErlang()) {
      return super.above(deductible);
    }
    int phases = (int) shape;
    double[] weights = new double[phases + 1];
    List<Law> parts = new ArrayList<>();
    for (int passed = 0; passed < phases; passed++) {
      weights[passed] = new GammaLaw(passed + 1, 1).density(deductible / scale);
      parts.add(new GammaLaw(phases - passed, scale));
    }
    weights[phases] = cdf(deductible);
    parts.add(Laws.constant(0));
    return MixtureLaw.of(weights, parts);
  }
}
