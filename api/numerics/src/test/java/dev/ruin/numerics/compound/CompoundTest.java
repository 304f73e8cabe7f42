package dev.ruin.numerics.compound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.ChiSquare;
import dev.ruin.numerics.law.Law;
import dev.ruin.numerics.law.Laws;
import dev.ruin.numerics.random.RandomStream;
import dev.ruin.numerics.root.Roots;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompoundTest {
  private static final double[] LEVELS = {0.995, 0.3, 0.9, 1 - 1e-10};

  private static void assertHolds(Bracket found, double truth, double tolerance) {
    assertThat(truth).isBetween(found.lower() * (1 - 1e-13), found.upper() * (1 + 1e-13));
    assertThat(found.error()).isLessThanOrEqualTo(tolerance * truth);
  }

  /** E f(N) over a Poisson N ≥ 1. */
  private static double poisson(double mean, IntToDoubleFunction f) {
    double reach = 12 * Math.sqrt(mean) + 40;
    double sum = 0;
    for (int n = (int) Math.max(mean - reach, 1); n < mean + reach; n++) {
      sum += RegularizedGamma.P.derivative(n + 1, mean) * f.applyAsDouble(n);
    }
    return sum;
  }

  /** The total of n gamma claims is gamma. A shape of 1e6 makes that total lumpy. */
  @ParameterizedTest
  @CsvSource({
    "0.01, 1, 1, 1e-6",
    "3, 0.4, 1e12, 1e-4",
    "20, 2, 1e-6, 1e-7",
    "300, 1e6, 1, 1e-4",
    "100000, 1, 1, 1e-6"
  })
  void gammaClaims(double claims, double shape, double scale, double tolerance) {
    var total = new Compound(CountLaw.poisson(claims), Laws.gamma(shape, scale));
    List<Tail> tails = total.tails(LEVELS, tolerance).run();
    for (int i = 0; i < LEVELS.length; i++) {
      double q = 1 - LEVELS[i];
      double quantile =
          Roots.positive(
                  x -> q - poisson(claims, n -> Laws.gamma(n * shape, scale).survival(x)),
                  tails.get(i).valueAtRisk().value() + scale,
                  1e-12)
              .orElseThrow()
              .value();
      double excess = poisson(claims, n -> Laws.gamma(n * shape, scale).stopLoss(quantile));
      assertHolds(tails.get(i).valueAtRisk(), quantile, tolerance);
      assertHolds(meanOf(tails.get(i)), quantile + excess / q, tolerance);
    }
  }

  private static Bracket meanOf(Tail tail) {
    return Objects.requireNonNull(tail.tailValueAtRisk());
  }

  @Test
  void oneClaimForSureIsTheLawItself() {
    for (Law law :
        List.of(
            Laws.lomax(1.3, 2),
            Laws.lognormal(10, 2),
            Laws.uniform(1, 3),
            Laws.lognormal(0, 1).layer(0.3, 7),
            Laws.empirical(1, Math.PI, Math.E, 10, 0.1, 3, 5))) {
      List<Tail> tails = new Compound(CountLaw.binomial(1, 1), law).tails(LEVELS, 1e-4).run();
      for (int i = 0; i < LEVELS.length; i++) {
        double quantile = law.quantile(LEVELS[i]);
        assertHolds(tails.get(i).valueAtRisk(), quantile, 1e-4);
        assertHolds(
            meanOf(tails.get(i)), quantile + law.stopLoss(quantile) / (1 - LEVELS[i]), 1e-4);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"2.5", "100000"})
  void aLatticeLawHasAnExactQuantile(double claims) {
    var total = new Compound(CountLaw.poisson(claims), Laws.constant(250));
    List<Tail> tails = total.tails(LEVELS, 1e-4).run();
    for (int i = 0; i < LEVELS.length; i++) {
      double count = tails.get(i).valueAtRisk().value() / 250;
      double q = 1 - LEVELS[i];
      assertThat(tails.get(i).valueAtRisk().error()).isZero();
      assertThat(q)
          .isBetween(
              RegularizedGamma.P.value(count + 1, claims), RegularizedGamma.P.value(count, claims));
      double excess = poisson(claims, n -> Math.max(n - count, 0));
      assertHolds(meanOf(tails.get(i)), 250 * (count + excess / q), 1e-7);
    }
  }

  @Test
  void aLevelOnAStepIsReached() {
    var total = new Compound(CountLaw.binomial(2, 0.5), Laws.constant(3));
    assertThat(total.tails(new double[] {0.25, 0.75, 0.76, 1 - 1e-9}, 1e-4).run())
        .extracting(Tail::valueAtRisk)
        .containsExactly(
            Bracket.exactly(0), new Bracket(3, 3, 6), Bracket.exactly(6), Bracket.exactly(6));
  }

  /** With 2,000 small claims the cap lies far below the quantile. */
  @Test
  void rareLargeClaimsAmongManySmallOnes() {
    Law claim =
        Laws.mixture(
            new double[] {1 - 1e-7, 1e-7}, List.of(Laws.exponential(1), Laws.gamma(5000, 1)));
    Tail found =
        new Compound(CountLaw.poisson(2000), claim).tails(new double[] {0.995}, 1e-6).run().get(0);
    // Given n small claims and k large ones, the total is gamma.
    ToDoubleFunction<ToDoubleFunction<Law>> average =
        f ->
            IntStream.range(0, 6)
                .mapToDouble(
                    k ->
                        RegularizedGamma.P.derivative(k + 1, 2e-4)
                            * poisson(
                                2000 - 2e-4, n -> f.applyAsDouble(Laws.gamma(n + 5000.0 * k, 1))))
                .sum();
    double quantile =
        Roots.between(x -> 0.005 - average.applyAsDouble(law -> law.survival(x)), 2100, 2200, 1e-12)
            .value();
    assertHolds(found.valueAtRisk(), quantile, 1e-6);
    assertHolds(
        meanOf(found),
        quantile + average.applyAsDouble(law -> law.stopLoss(quantile)) / 0.005,
        1e-6);
  }

  @Test
  void anInfiniteMeanHasAQuantileAndNoTailMean() {
    var total = new Compound(CountLaw.poisson(5), Laws.pareto1(0.7, 1));
    double[] levels = {0.1, 0.5, 0.9, 0.995};
    List<Tail> tails = total.tails(levels, 1e-4).run();
    assertThat(tails).allMatch(tail -> tail.tailValueAtRisk() == null);
    List<Double> cuts = tails.stream().map(tail -> tail.valueAtRisk().value()).toList();
    RandomStream random = RandomStream.of(5);
    ChiSquare.assertFits(
        "the total",
        ChiSquare.SAMPLES,
        () -> total.sample(random),
        x -> levels[cuts.indexOf(x)],
        cuts.stream().mapToDouble(x -> x).toArray());
  }

  @Test
  void moments() {
    var total = new Compound(CountLaw.binomial(10, 0.3), Laws.exponential(2));
    assertThat(total.mean()).isCloseTo(6, withinPercentage(1e-12));
    assertThat(total.variance()).isCloseTo(10 * (0.3 * 8 - 0.36), withinPercentage(1e-12));
    assertThat(new Compound(CountLaw.poisson(0), Laws.lomax(0.5, 1)).variance()).isZero();
  }
}
