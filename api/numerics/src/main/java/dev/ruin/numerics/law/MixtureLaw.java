package dev.ruin.numerics.law;

import dev.ruin.numerics.random.Sampler;
import dev.ruin.numerics.root.Roots;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.hipparchus.complex.Complex;

/** Two or more laws, with positive weights. None is a mixture, and at most one a list of atoms. */
final class MixtureLaw implements Law {
  private final double[] weights;
  private final List<Law> parts;
  private final double least;
  private final double greatest;

  private MixtureLaw(double[] weights, List<Law> parts) {
    double total = Arrays.stream(weights).sum();
    this.weights = Arrays.stream(weights).map(weight -> weight / total).toArray();
    this.parts = List.copyOf(parts);
    least = min(Law::least);
    greatest = -min(law -> -law.greatest());
  }

  /** The simplest form of the mixture, which may be a single law. */
  static Law of(double[] weights, List<Law> components) {
    List<Weighted> flat = new ArrayList<>();
    flatten(1, weights, components, flat);
    List<Weighted> lists = flat.stream().filter(part -> part.law instanceof DiscreteLaw).toList();
    if (lists.size() > 1) {
      flat.removeIf(part -> part.law instanceof DiscreteLaw);
      Atoms atoms = atomsOf(lists);
      flat.add(
          new Weighted(
              lists.stream().mapToDouble(Weighted::weight).sum(),
              new DiscreteLaw(atoms.positions(), atoms.masses())));
    }
    return flat.size() == 1
        ? flat.get(0).law
        : new MixtureLaw(
            flat.stream().mapToDouble(Weighted::weight).toArray(),
            flat.stream().map(Weighted::law).toList());
  }

  private record Weighted(double weight, Law law) {}

  private static void flatten(double share, double[] weights, List<Law> laws, List<Weighted> flat) {
    for (int i = 0; i < weights.length; i++) {
      if (laws.get(i) instanceof MixtureLaw inner) {
        flatten(share * weights[i], inner.weights, inner.parts, flat);
      } else if (share * weights[i] > 0) {
        flat.add(new Weighted(share * weights[i], laws.get(i)));
      }
    }
  }

  private static Atoms atomsOf(List<Weighted> laws) {
    DoubleStream.Builder positions = DoubleStream.builder();
    DoubleStream.Builder masses = DoubleStream.builder();
    for (Weighted part : laws) {
      Atoms atoms = part.law.atoms();
      for (int i = 0; i < atoms.size(); i++) {
        positions.add(atoms.positions()[i]);
        masses.add(part.weight * atoms.masses()[i]);
      }
    }
    return Atoms.of(positions.build().toArray(), masses.build().toArray());
  }

  private double average(ToDoubleFunction<Law> f) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] * f.applyAsDouble(parts.get(i));
    }
    return sum;
  }

  private double min(ToDoubleFunction<Law> f) {
    return parts.stream().mapToDouble(f).min().orElseThrow();
  }

  @Override
  public double variance() {
    double mean = mean();
    return Double.isInfinite(mean)
        ? mean
        : average(law -> law.variance() + (law.mean() - mean) * (law.mean() - mean));
  }

  @Override
  public double tailIndex() {
    return min(Law::tailIndex);
  }

  @Override
  public double least() {
    return least;
  }

  @Override
  public double greatest() {
    return greatest;
  }

  @Override
  public double survival(double x) {
    return x < least ? 1 : Math.min(average(law -> law.survival(x)), 1);
  }

  @Override
  public double cdf(double x) {
    return x >= greatest ? 1 : Math.min(average(law -> law.cdf(x)), 1);
  }

  @Override
  public double density(double x) {
    return average(law -> law.density(x));
  }

  @Override
  public double quantile(double p) {
    if (p > 0.5) {
      return inverseSurvival(1 - p);
    }
    return crossing(x -> cdf(x) - p, law -> law.quantile(p));
  }

  @Override
  public double inverseSurvival(double q) {
    if (q > 0.5) {
      return quantile(1 - q);
    }
    return q <= 0
        ? greatest()
        : crossing(x -> Math.log(q / survival(x)), law -> law.inverseSurvival(q));
  }

  /** A quantile of the mixture lies between those of its parts. */
  private double crossing(DoubleUnaryOperator f, ToDoubleFunction<Law> quantile) {
    var range = parts.stream().mapToDouble(quantile).summaryStatistics();
    return Roots.between(f, Math.min(range.getMin(), 1e300), Math.min(range.getMax(), 1e300), 0)
        .value();
  }

  @Override
  public double stopLoss(double x) {
    return average(law -> law.stopLoss(x));
  }

  @Override
  public double secondStopLoss(double x) {
    return average(law -> law.secondStopLoss(x));
  }

  @Override
  public double limitedMean(double x) {
    return average(law -> law.limitedMean(x));
  }

  @Override
  public double layerMean(double a, double b) {
    return average(law -> law.layerMean(a, b));
  }

  @Override
  public double mgfEdge() {
    return min(Law::mgfEdge);
  }

  @Override
  public double mgfMinusOne(double r) {
    return average(law -> law.mgfMinusOne(r));
  }

  @Override
  public double mgfDerivative(double r, int order) {
    return average(law -> law.mgfDerivative(r, order));
  }

  @Override
  public Complex mgfDerivative(Complex z, int order) {
    Complex sum = Complex.ZERO;
    for (int i = 0; i < weights.length; i++) {
      sum = sum.add(parts.get(i).mgfDerivative(z, order).multiply(weights[i]));
    }
    return sum;
  }

  @Override
  public Atoms atoms() {
    List<Weighted> flat = new ArrayList<>();
    flatten(1, weights, parts, flat);
    return atomsOf(flat);
  }

  @Override
  public List<AtomRun> atomRuns() {
    List<AtomRun> runs = new ArrayList<>();
    for (int i = 0; i < weights.length; i++) {
      for (AtomRun run : parts.get(i).atomRuns()) {
        runs.add(run.weighted(weights[i]));
      }
    }
    return runs;
  }

  @Override
  public double atomMass() {
    return min(Law::atomMass) == 1 ? 1 : Math.min(average(Law::atomMass), Math.nextDown(1.0));
  }

  @Override
  public double span() {
    double[] spans = parts.stream().mapToDouble(Law::span).toArray();
    for (int i = 0; i < spans.length; i++) {
      if (spans[i] == 0 && Arrays.stream(parts.get(i).atoms().positions()).anyMatch(x -> x > 0)) {
        return 0;
      }
    }
    return Atoms.commonSpan(spans);
  }

  @Override
  public List<Double> densityJumps() {
    return parts.stream().flatMap(law -> law.densityJumps().stream()).distinct().sorted().toList();
  }

  @Override
  public Optional<PhaseType> phaseType() {
    return PhaseMixing.of(weights, parts);
  }

  @Override
  public double[] spread(double step, int points) {
    double[] masses = new double[points];
    for (int i = 0; i < weights.length; i++) {
      double[] part = parts.get(i).spread(step, points);
      for (int j = 0; j < points; j++) {
        masses[j] += weights[i] * part[j];
      }
    }
    return masses;
  }

  @Override
  public double nanosPerValue() {
    return parts.stream().mapToDouble(Law::nanosPerValue).sum();
  }

  @Override
  public Sampler sampler() {
    return Sampler.mixture(weights, parts.stream().map(Law::sampler).toList());
  }

  @Override
  public Sampler tiltedSampler(double r) {
    double[] tilted = new double[weights.length];
    Arrays.setAll(tilted, i -> weights[i] * parts.get(i).mgf(r));
    Laws.requireTiltable(Arrays.stream(tilted).sum(), r);
    List<Sampler> samplers = new ArrayList<>();
    for (int i = 0; i < tilted.length; i++) {
      samplers.add(tilted[i] > 0 ? parts.get(i).tiltedSampler(r) : Sampler.constant(0));
    }
    return Sampler.mixture(tilted, samplers);
  }

  @Override
  public Law scaled(double factor) {
    return of(weights, parts.stream().map(law -> law.scaled(factor)).toList());
  }

  @Override
  public Law layer(double deductible, double limit) {
    return of(weights, parts.stream().map(law -> law.layer(deductible, limit)).toList());
  }
}
