package dev.ruin.numerics.law;

import static dev.ruin.numerics.ChiSquare.SAMPLES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.ruin.numerics.ChiSquare;
import dev.ruin.numerics.Quadrature;
import dev.ruin.numerics.law.LawPropertiesTest.ForEveryLaw;
import dev.ruin.numerics.random.RandomStream;
import dev.ruin.numerics.random.Sampler;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class LawSamplingTest {
  @ForEveryLaw
  void drawsFollowTheLaw(String name) {
    Law law = Examples.named(name);
    Sampler sampler = law.sampler();
    RandomStream random = RandomStream.of(1, name.hashCode());
    double[] cuts =
        Arrays.stream(ChiSquare.between(-9, 9))
            .map(logit -> law.quantile(1 / (1 + Math.exp(logit))))
            .toArray();
    ChiSquare.assertFits(name, SAMPLES, () -> sampler.next(random), law::cdf, cuts);
  }

  @ForEveryLaw
  void tiltedDrawsFollowTheTiltedLaw(String name) {
    Law law = Examples.named(name);
    RandomStream random = RandomStream.of(2, name.hashCode());
    double typical = law.inverseSurvival(law.survival(0) / 3);
    double rising = Math.min(0.9 * law.mgfEdge(), 12 / law.inverseSurvival(1e-9));
    for (double r : new double[] {-1 / typical, rising}) {
      Sampler sampler = law.tiltedSampler(r);
      double[] pilot = DoubleStream.generate(() -> sampler.next(random)).limit(25).toArray();
      double[] cuts =
          DoubleStream.concat(
                  Arrays.stream(pilot), DoubleStream.of(0, Arrays.stream(pilot).sum() / 5))
              .toArray();
      double mgf = law.mgf(r);
      ChiSquare.assertFits(
          name + " tilted by " + r,
          SAMPLES,
          () -> sampler.next(random),
          x -> tiltedMass(law, r, x) / mgf,
          cuts);
    }
  }

  /** E[e^(rX); X ≤ x], from the density and the atoms, and near a pole from the cdf. */
  private static double tiltedMass(Law law, double r, double x) {
    double start = 1e-9 * x;
    double[] edges =
        DoubleStream.concat(
                DoubleStream.iterate(x, y -> y / 2).limit(30),
                law.densityJumps().stream().mapToDouble(y -> y).filter(y -> y < x))
            .map(y -> y < 4 * start ? start : y)
            .sorted()
            .toArray();
    double mass = law.cdf(start);
    mass += x == 0 ? 0 : Quadrature.integrate(y -> Math.exp(r * y) * law.density(y), edges);
    Atoms atoms = law.atoms();
    for (int i = 0; i < atoms.size(); i++) {
      double y = atoms.positions()[i];
      mass += y > start && y <= x ? atoms.masses()[i] * Math.exp(r * y) : 0;
    }
    return mass;
  }

  @ForEveryLaw
  void aWholeSumHasTheTransformOfItsTerms(String name) {
    Law law = Examples.named(name);
    Sampler sampler = law.sampler();
    RandomStream random = RandomStream.of(3, name.hashCode());
    int terms = 200;
    int sums = SAMPLES / terms;
    double r = -1 / (terms * law.limitedMean(law.inverseSurvival(law.survival(0) / terms)));
    double mean = 0;
    for (int i = 0; i < sums; i++) {
      mean += Math.exp(r * sampler.sum(random, terms)) / sums;
    }
    double expected = Math.pow(law.mgf(r), terms);
    double variance = Math.pow(law.mgf(2 * r), terms) - expected * expected;
    assertThat(mean).isCloseTo(expected, within(4.5 * Math.sqrt(variance / sums)));
    assertThat(sampler.sum(random, 0)).isZero();
  }

  @Test
  void aHeavyTailCannotBeTiltedUpward() {
    assertThatIllegalArgumentException().isThrownBy(() -> Laws.lomax(3, 1).tiltedSampler(1e-9));
    assertThatIllegalArgumentException().isThrownBy(() -> Laws.exponential(2).tiltedSampler(0.5));
  }
}
