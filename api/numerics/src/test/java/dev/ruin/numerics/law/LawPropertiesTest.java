package dev.ruin.numerics.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ruin.numerics.Quadrature;
import dev.ruin.numerics.lattice.Lattice;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.Arrays;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What holds of every law, each checked by another of its functions. */
class LawPropertiesTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  @Retention(RetentionPolicy.RUNTIME)
  @ParameterizedTest
  @MethodSource("dev.ruin.numerics.law.Examples#names")
  @interface ForEveryLaw {}

  private static void assertClose(double found, double expected, double share) {
    if (found != expected) {
      assertThat(found).isCloseTo(expected, within(share * Math.abs(expected)));
    }
  }

  private static double typical(Law law) {
    return law.inverseSurvival(law.survival(0) / 3);
  }

  @ForEveryLaw
  void quantilesInvertTheDistribution(String name) {
    Law law = Examples.named(name);
    for (double level : new double[] {1e-100, 1e-9, 0.013, 0.37, 0.81}) {
      double high = law.inverseSurvival(level);
      assertThat(law.survival(high * (1 + 1e-10))).isLessThanOrEqualTo(level);
      assertThat(law.survival(high * (1 - 1e-10) - 1e-300)).isGreaterThan(level);
      double low = law.quantile(level);
      assertThat(law.cdf(low * (1 + 1e-10) + 1e-300)).isGreaterThanOrEqualTo(level);
      assertThat(law.cdf(low * (1 - 1e-10) - 1e-300)).isLessThan(level);
      assertClose(law.cdf(low) + law.survival(low), 1, 1e-14);
    }
    assertThat(law.quantile(0)).isEqualTo(law.least());
    assertThat(law.quantile(1)).isEqualTo(law.greatest());
  }

  @ForEveryLaw
  void theEndsOfTheLineAreHandled(String name) {
    Law law = Examples.named(name);
    assertThat(law.survival(-1)).isOne();
    assertThat(law.cdf(INFINITY)).isOne();
    assertThat(new double[] {law.cdf(-1), law.survival(INFINITY), law.stopLoss(INFINITY)})
        .containsOnly(0);
    assertThat(law.density(1e300)).isBetween(0.0, 1e-300);
    assertClose(law.stopLoss(-2), law.mean() + 2, 1e-14);
    assertClose(law.limitedMean(INFINITY), law.mean(), 1e-14);
    assertThat(law.mgfMinusOne(0)).isZero();
    assertClose(law.mgf(0), 1, 1e-14);
    assertClose(law.mgfDerivative(0, 1), law.mean(), 1e-13);
    assertClose(law.mgfDerivative(0, 2), law.secondMoment(), 1e-12);
    assertThat(law.mgfMinusOne(law.mgfEdge() < INFINITY ? law.mgfEdge() + 1e-300 : 1e9))
        .isEqualTo(INFINITY);
    assertThat(law.variance() < INFINITY).isEqualTo(law.tailIndex() > 2);
    if (law.tailIndex() > 2) {
      assertClose(law.variance() + law.mean() * law.mean(), law.secondMoment(), 1e-12);
    }
  }

  @ForEveryLaw
  void densityAndAtomsMakeUpTheDistribution(String name) {
    Law law = Examples.named(name);
    double from = Math.max(law.quantile(0.6), typical(law) / 100);
    double to = Math.max(law.quantile(0.99), from);
    var edges = new TreeSet<>(law.densityJumps()).subSet(from, to);
    double[] panels =
        DoubleStream.concat(DoubleStream.of(from, to), edges.stream().mapToDouble(x -> x))
            .sorted()
            .toArray();
    double mass = Quadrature.integrate(law::density, panels);
    Atoms atoms = law.atoms();
    for (int i = 0; i < atoms.size(); i++) {
      mass += atoms.positions()[i] > from && atoms.positions()[i] <= to ? atoms.masses()[i] : 0;
    }
    assertClose(mass, law.survival(from) - law.survival(to), 1e-11);
    assertClose(Arrays.stream(atoms.masses()).sum(), law.atomMass(), 1e-13);
  }

  @ForEveryLaw
  void aThinLayerKeepsItsDigits(String name) {
    Law law = Examples.named(name);
    double from = 0.9371 * typical(law);
    double to = from * (1 + 1e-9);
    assertClose(law.layerMean(from, to), (to - from) * law.survival((from + to) / 2), 1e-12);
  }

  @ForEveryLaw
  void theUnitOfMoneyChangesNothing(String name) {
    Law law = Examples.named(name);
    double x = 0.9371 * typical(law);
    double r = law.mgfEdge() > 0 ? Math.min(law.mgfEdge() / 2, 1 / law.quantile(0.99999)) : -1 / x;
    for (double unit : new double[] {1e-6, 1e12}) {
      Law scaled = law.scaled(unit);
      assertClose(scaled.survival(x * unit), law.survival(x), 1e-11);
      assertClose(scaled.stopLoss(x * unit), law.stopLoss(x) * unit, 1e-11);
      assertClose(scaled.mgfMinusOne(r / unit), law.mgfMinusOne(r), 1e-12);
      assertClose(scaled.span(), law.span() * unit, 1e-12);
    }
  }

  @ForEveryLaw
  void aLayerPaysThePartBetweenItsEnds(String name) {
    Law law = Examples.named(name);
    double x = 0.9371 * typical(law);
    Law layer = law.layer(x / 2, x);
    assertClose(layer.mean(), law.limitedMean(1.5 * x) - law.limitedMean(x / 2), 1e-10);
    assertClose(layer.survival(x / 3), law.survival(x / 2 + x / 3), 1e-11);
    assertThat(layer.survival(x)).isZero();
    assertThat(layer.mgfEdge()).isInfinite();
  }

  @ForEveryLaw
  void complexAndRealTransformsAgree(String name) {
    Law law = Examples.named(name);
    double r = -1 / typical(law);
    // A tiny imaginary step differentiates without cancellation.
    Complex near = new Complex(r, 1e-9 * r);
    assertClose(law.mgf(near).getReal(), law.mgf(r), 1e-11);
    assertClose(law.mgf(near).getImaginary() / (1e-9 * r), law.mgfDerivative(r, 1), 1e-6);
    Complex z = new Complex(r, 5 * r);
    double h = -1e-5 * r;
    Complex slope = law.mgf(z.add(h)).subtract(law.mgf(z.subtract(h))).divide(2 * h);
    assertThat(law.mgfDerivative(z, 1).subtract(slope).norm()).isLessThan(-1e-8 / r);
  }

  @ForEveryLaw
  void aLatticeKeepsEveryStopLossAtItsPoints(String name) {
    Law law = Examples.named(name);
    double far = law.inverseSurvival(law.tailIndex() < INFINITY ? 1e-9 : 1e-60);
    for (int points : new int[] {7, 20_000}) {
      double step = 1.07 * far / points;
      double[] survivals = Lattice.of(law, step, points).survivals();
      for (int j = 0; j < points; j += 1 + j / 8) {
        assertClose(step * survivals[j], law.layerMean(j * step, (j + 1) * step), 1e-9);
      }
    }
  }

  @ForEveryLaw
  void aPhaseTypeFormIsTheSameLaw(String name) {
    Law law = Examples.named(name);
    assertThat(law.phaseType().isPresent())
        .isEqualTo(name.matches("exponential|stiff|(erlang|cycle)(-deductible)?"));
    law.phaseType()
        .map(form -> Laws.phaseType(form.initial(), form.rates()))
        .ifPresent(
            rebuilt -> {
              assertClose(rebuilt.survival(40), law.survival(40), 1e-12);
              assertClose(rebuilt.cdf(1e-3), law.cdf(1e-3), 1e-12);
              assertClose(rebuilt.mgfEdge(), law.mgfEdge(), 1e-14);
            });
  }
}
