package dev.ruin.numerics.law;

import dev.ruin.numerics.random.Sampler;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.CombinatoricsUtils;

/**
 * min(first + K·gap, limit), where P(K ≥ k) = e^(−k·decay) and the limit, which may be +∞, is above
 * the first value. This family is closed under scaling and, with an atom at zero, under layers.
 */
record GeometricLaw(double first, double gap, double decay, double limit) implements Law {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final int MAX_LISTED = 1_000_000;

  private double point(double k) {
    return first + k * gap;
  }

  /** How many lattice points are at most x. */
  private double pointsUpTo(double x) {
    double k = Math.max(Math.rint((x - first) / gap), 0);
    return point(k) <= x ? k + 1 : k;
  }

  /** How many lattice points are below the limit. */
  private double points() {
    return limit == INFINITY ? INFINITY : pointsUpTo(Math.nextDown(limit));
  }

  private double firstMass() {
    return -Math.expm1(-decay);
  }

  /** Σ (start + k·gap)^order e^(k·log) over k below the count, by doubling: no term cancels. */
  private Complex series(double start, Complex log, double count, int order) {
    double needed = log.getReal() < 0 ? Math.ceil((60 + 5.0 * order) / -log.getReal()) : INFINITY;
    long terms = (long) Math.min(count, needed);
    Complex[] sums = new Complex[order + 1];
    Arrays.fill(sums, Complex.ZERO);
    double done = 0;
    for (long bit = Long.highestOneBit(terms); bit > 0; bit >>>= 1) {
      Complex ratio = log.multiply(done).exp();
      for (int m = order; m >= 0; m--) {
        Complex shifted = Complex.ZERO;
        for (int j = 0; j <= m; j++) {
          double binomial = CombinatoricsUtils.binomialCoefficientDouble(m, j);
          shifted = shifted.add(sums[j].multiply(binomial * Math.pow(done * gap, m - j)));
        }
        sums[m] = sums[m].add(ratio.multiply(shifted));
      }
      done *= 2;
      if ((terms & bit) != 0) {
        for (int m = 0; m <= order; m++) {
          sums[m] = sums[m].add(log.multiply(done).exp().multiply(Math.pow(start + done * gap, m)));
        }
        done++;
      }
    }
    return sums[order];
  }

  /** Σ e^(k·log) over k below the count. */
  private static double series(double log, double count) {
    return log == 0 || count == 0 ? count : Math.expm1(count * log) / Math.expm1(log);
  }

  @Override
  public double variance() {
    return limit == INFINITY
        ? gap * gap * Math.exp(-decay) / (firstMass() * firstMass())
        : Math.max(secondStopLoss(first) - stopLoss(first) * stopLoss(first), 0);
  }

  @Override
  public double least() {
    return first;
  }

  @Override
  public double greatest() {
    return limit;
  }

  @Override
  public double survival(double x) {
    return x >= limit ? 0 : Math.exp(-decay * pointsUpTo(x));
  }

  @Override
  public double cdf(double x) {
    return x >= limit ? 1 : 0 - Math.expm1(-decay * pointsUpTo(x));
  }

  @Override
  public double density(double x) {
    return 0;
  }

  @Override
  public double quantile(double p) {
    return atHazard(-Math.log1p(-p));
  }

  @Override
  public double inverseSurvival(double q) {
    return atHazard(-Math.log(q));
  }

  private double atHazard(double hazard) {
    return Math.min(point(Math.max(Math.ceil(hazard / decay * (1 - 1e-15)) - 1, 0)), limit);
  }

  @Override
  public double stopLoss(double x) {
    return layerMean(x, limit);
  }

  @Override
  public double secondStopLoss(double x) {
    if (x >= limit) {
      return 0;
    }
    double k = pointsUpTo(x);
    double start = point(k) - x;
    if (limit == INFINITY) {
      double mean = start + gap / Math.expm1(decay);
      return survival(x) * (variance() + mean * mean);
    }
    double inside = firstMass() * series(start, new Complex(-decay), points() - k, 2).getReal();
    return survival(x) * inside + Math.exp(-decay * points()) * (limit - x) * (limit - x);
  }

  @Override
  public double limitedMean(double x) {
    return x <= first ? x : layerMean(0, x);
  }

  @Override
  public double layerMean(double a, double b) {
    double top = Math.min(b, limit);
    if (a >= top) {
      return 0;
    }
    double k = pointsUpTo(a);
    double last = pointsUpTo(top) - 1;
    if (k > last) {
      return (top - a) * survival(a);
    }
    double end = top == INFINITY ? 0 : (top - point(last)) * Math.exp(-decay * (last + 1));
    return survival(a) * (point(k) - a + gap * Math.exp(-decay) * series(-decay, last - k)) + end;
  }

  @Override
  public double mgfEdge() {
    return limit == INFINITY ? decay / gap : INFINITY;
  }

  private boolean diverges(double r) {
    return limit == INFINITY && (r >= mgfEdge() || r * gap >= decay);
  }

  /** r ∫ e^(rx) P(X > x) dx, step by step. */
  @Override
  public double mgfMinusOne(double r) {
    if (diverges(r)) {
      return INFINITY;
    }
    double last = points() - 1;
    double steps =
        Math.exp(r * first - decay) * Math.expm1(r * gap) * series(r * gap - decay, last);
    double end =
        limit == INFINITY
            ? 0
            : Math.exp(r * point(last) - decay * points()) * Math.expm1(r * (limit - point(last)));
    double sum = Math.expm1(r * first) + steps + end;
    return Double.isNaN(sum) ? INFINITY : sum;
  }

  @Override
  public double mgfDerivative(double r, int order) {
    double value = diverges(r) ? INFINITY : summed(new Complex(r), order).getReal();
    return Double.isNaN(value) ? INFINITY : value;
  }

  @Override
  public Complex mgfDerivative(Complex z, int order) {
    if (limit < INFINITY) {
      return summed(z, order);
    }
    Complex ratio = z.multiply(gap).subtract(decay).exp();
    Complex rest = Complex.ONE.subtract(ratio);
    Complex mgf = z.multiply(first).exp().multiply(firstMass()).divide(rest);
    return order == 0 ? mgf : mgf.multiply(ratio.multiply(gap).divide(rest).add(first));
  }

  private Complex summed(Complex z, int order) {
    Complex inside =
        series(first, z.multiply(gap).subtract(decay), points(), order)
            .multiply(z.multiply(first).exp().multiply(firstMass()));
    return limit == INFINITY
        ? inside
        : inside.add(
            z.multiply(limit).subtract(decay * points()).exp().multiply(Math.pow(limit, order)));
  }

  @Override
  public Atoms atoms() {
    int count = (int) Math.min(Math.min(points(), Math.ceil(691 / decay)), MAX_LISTED);
    double top = Math.exp(-decay * points());
    int size = top > 0 ? count + 1 : count;
    var atoms = new Atoms(new double[size], new double[size]);
    double firstMass = firstMass();
    for (int k = 0; k < size; k++) {
      atoms.positions()[k] = k < count ? point(k) : limit;
      atoms.masses()[k] = k < count ? firstMass * Math.exp(-decay * k) : top;
    }
    return atoms;
  }

  @Override
  public List<AtomRun> atomRuns() {
    var run = new AtomRun(first, gap, points(), firstMass(), decay);
    return limit == INFINITY
        ? List.of(run)
        : List.of(run, AtomRun.single(limit, Math.exp(-decay * points())));
  }

  @Override
  public double atomMass() {
    return 1;
  }

  @Override
  public double span() {
    return Atoms.commonSpan(first, Math.min(point(1), limit), limit == INFINITY ? 0 : limit);
  }

  @Override
  public double[] spread(double step, int points) {
    double[] masses = new double[points];
    if (step > 4 * gap) {
      double before = step;
      for (int j = 0; j < points && before > 0; j++) {
        double cell = layerMean(j * step, (j + 1) * step);
        masses[j] = Math.max(before - cell, 0) / step;
        before = cell;
      }
      return masses;
    }
    double count = Math.min(points(), pointsUpTo(points * step));
    double firstMass = firstMass();
    for (long k = 0; k < count && k * decay < 746; k++) {
      Atoms.spreadOnto(masses, point((double) k) / step, firstMass * Math.exp(-decay * k));
    }
    Atoms.spreadOnto(masses, limit / step, Math.exp(-decay * points()));
    return masses;
  }

  @Override
  public Sampler sampler() {
    Sampler whole = Sampler.geometric(first, gap, decay);
    return limit == INFINITY ? whole : whole.layer(0, limit);
  }

  @Override
  public Sampler tiltedSampler(double r) {
    double mgf = Laws.requireTiltable(mgf(r), r);
    double tilted = decay - r * gap;
    if (limit == INFINITY) {
      return Sampler.geometric(first, gap, tilted);
    }
    double count = points();
    double top = Math.min(Math.exp(r * limit - decay * count) / mgf, 1);
    double reach = Math.expm1(-Math.abs(tilted) * count);
    // Below the limit: a truncated geometric law by inversion, counted from its heavier end.
    Sampler.Remainder below =
        (cell, u, random) -> {
          double real = tilted == 0 ? u * count : -Math.log1p(u * reach) / Math.abs(tilted);
          double k = Math.min(Math.floor(real), count - 1);
          return point(tilted < 0 ? count - 1 - k : k);
        };
    return Sampler.steps(
        new double[] {first, limit, limit},
        new double[] {1 - top, top},
        new double[] {0, 1},
        below);
  }

  @Override
  public Law scaled(double factor) {
    return factor == 0
        ? Laws.constant(0)
        : new GeometricLaw(first * factor, gap * factor, decay, limit * factor);
  }

  @Override
  public Law layer(double deductible, double limit) {
    double top = Math.min(Math.max(this.limit - deductible, 0), limit);
    double start = point(pointsUpTo(deductible)) - deductible;
    Law paid = start < top ? new GeometricLaw(start, gap, decay, top) : Laws.constant(top);
    return MixtureLaw.of(
        new double[] {cdf(deductible), survival(deductible)}, List.of(Laws.constant(0), paid));
  }
}
