package dev.ruin.numerics.law;

import dev.ruin.numerics.Quadrature;
import dev.ruin.numerics.random.Sampler;
import dev.ruin.numerics.root.Roots;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** P(X > x) = α e^(Tx) 1, where α adds up to 1 and every phase can be reached. */
final class PhaseTypeLaw extends ContinuousLaw {
  final PhaseType form;
  private final double[] exits;
  private final double[] ones;
  // From each phase: the mean time left, and half its second moment.
  private final double[] means;
  private final double[] halfSquares;
  private final double edge;
  private volatile @Nullable PhaseFlow flow;

  private PhaseTypeLaw(PhaseType form) {
    this.form = form;
    exits = form.exits();
    ones = new double[form.phases()];
    Arrays.fill(ones, 1);
    var resolvent = new PhaseResolvent(form, 0);
    if (!resolvent.exists()) {
      throw new IllegalArgumentException("Some phase never leads to the end.");
    }
    means = resolvent.solve(ones);
    halfSquares = resolvent.solve(means);
    edge =
        Roots.positive(r -> new PhaseResolvent(form, r).exists() ? -1 : 1, 1 / means[0], 0)
            .orElseThrow()
            .value();
  }

  /** Drops the phases that cannot be reached, and splits off the atom at zero. */
  static Law of(double[] initial, double[][] rates, double atZero) {
    boolean[] reached = new boolean[initial.length];
    for (int round = 0; round < initial.length; round++) {
      for (int i = 0; i < initial.length; i++) {
        reached[i] |= initial[i] > 0;
        for (int j = 0; j < initial.length && reached[i]; j++) {
          reached[j] |= rates[i][j] > 0;
        }
      }
    }
    int[] kept = IntStream.range(0, initial.length).filter(i -> reached[i]).toArray();
    if (kept.length == 0) {
      return Laws.constant(0);
    }
    double mass = Arrays.stream(initial).sum();
    var form =
        new PhaseType(
            Arrays.stream(kept).mapToDouble(i -> initial[i] / mass).toArray(),
            Arrays.stream(kept)
                .mapToObj(i -> Arrays.stream(kept).mapToDouble(j -> rates[i][j]).toArray())
                .toArray(double[][]::new));
    return MixtureLaw.of(
        new double[] {atZero, mass}, List.of(Laws.constant(0), new PhaseTypeLaw(form)));
  }

  private PhaseFlow flow() {
    PhaseFlow known = flow;
    if (known == null) {
      known = new PhaseFlow(form);
      flow = known;
    }
    return known;
  }

  /** The probability of each phase at x, and last that of having ended. */
  private double[] state(double x) {
    double[] start = Arrays.copyOf(form.initial(), ones.length + 1);
    return x <= 0 ? start : flow().after(start, x);
  }

  private static double dot(double[] state, double[] values) {
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += state[i] * values[i];
    }
    return sum;
  }

  @Override
  double logDensity(double x) {
    return Math.log(dot(state(x), exits));
  }

  @Override
  double[] densities(double start, double step, int count) {
    double[][] move = flow().matrix(step);
    double[] state = state(start);
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      values[i] = dot(state, exits);
      state = PhaseFlow.times(state, move);
    }
    return values;
  }

  @Override
  double finestScale() {
    return IntStream.range(0, ones.length)
        .mapToDouble(i -> -1 / form.rates()[i][i])
        .min()
        .orElseThrow();
  }

  /** There may be several; the bounds below do not use it. */
  @Override
  double mode() {
    return Double.NaN;
  }

  /** The integral of |f″| past a is at most ‖α e^(Ta) T²‖₁, which bounds f's gap from its chord. */
  @Override
  double[] logDensityBounds(double a, double b, double r) {
    double[] state = state(a);
    double[] bend = PhaseFlow.times(PhaseFlow.times(state, form.rates()), form.rates());
    double gap = (b - a) / 4 * Arrays.stream(bend).map(Math::abs).sum();
    double left = dot(state, exits);
    double right = dot(state(b), exits);
    return new double[] {
      Math.log(Math.max(Math.min(left, right) - gap, 0)) + Math.min(r * (b - a), 0),
      Math.log(Math.max(left, right) + gap) + Math.max(r * (b - a), 0)
    };
  }

  @Override
  public double variance() {
    return secondMoment() - mean() * mean();
  }

  @Override
  public double survival(double x) {
    return x <= 0 ? 1 : Math.min(dot(state(x), ones), 1);
  }

  @Override
  public double cdf(double x) {
    return Math.min(state(x)[ones.length], 1);
  }

  @Override
  double excess(double x) {
    return dot(state(x), means);
  }

  @Override
  double squaredExcess(double x) {
    return 2 * dot(state(x), halfSquares);
  }

  @Override
  double meanUpTo(double x) {
    double difference = mean() - excess(x);
    return difference > 1e-2 * mean()
        ? difference
        : Quadrature.integrate(this::survival, new Window(this, 0, x).edges(0, x));
  }

  @Override
  public double mgfEdge() {
    return edge;
  }

  @Override
  public double mgfMinusOne(double r) {
    var resolvent = new PhaseResolvent(form, r);
    return r < edge && resolvent.exists()
        ? r * dot(form.initial(), resolvent.solve(ones))
        : INFINITY;
  }

  @Override
  public double mgfDerivative(double r, int order) {
    var resolvent = new PhaseResolvent(form, r);
    if (r >= edge || !resolvent.exists()) {
      return INFINITY;
    }
    double[] vector = resolvent.solve(exits);
    double factorial = 1;
    for (int k = 1; k <= order; k++) {
      vector = resolvent.solve(vector);
      factorial *= k;
    }
    return factorial * dot(form.initial(), vector);
  }

  @Override
  public Complex mgfDerivative(Complex z, int order) {
    return PhaseResolvent.mgfDerivative(form, z, order);
  }

  @Override
  public Optional<PhaseType> phaseType() {
    return Optional.of(form);
  }

  @Override
  public double nanosPerValue() {
    return 500 + 10.0 * ones.length * ones.length;
  }

  @Override
  public Sampler sampler() {
    return tiltedSampler(0);
  }

  /** Doob's transform: each move is weighted by M(r) from where it leads. */
  @Override
  public Sampler tiltedSampler(double r) {
    double mgf = Laws.requireTiltable(mgfDerivative(r, 0), r);
    int size = ones.length;
    var resolvent = new PhaseResolvent(form, r);
    double[] ahead = resolvent.solve(exits);
    double[][] moves = new double[size + 1][size + 1];
    double[] stays = new double[size];
    double[] leaving = new double[size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        moves[i][j] = i == j ? 0 : form.rates()[i][j] * ahead[j];
      }
      moves[i][size] = exits[i];
      moves[size][i] = form.initial()[i] * ahead[i];
      stays[i] = 1 / (-form.rates()[i][i] - r);
      leaving[i] = ahead[i] / stays[i];
    }
    return Sampler.phases(moves, stays, dot(form.initial(), resolvent.solve(leaving)) / mgf);
  }

  @Override
  ContinuousLaw times(double factor) {
    double[][] rates =
        Arrays.stream(form.rates())
            .map(row -> Arrays.stream(row).map(rate -> rate / factor).toArray())
            .toArray(double[][]::new);
    return new PhaseTypeLaw(new PhaseType(form.initial(), rates));
  }

  @Override
  Law above(double deductible) {
    double[] state = state(deductible);
    return of(Arrays.copyOf(state, ones.length), form.rates(), state[ones.length]);
  }
}
