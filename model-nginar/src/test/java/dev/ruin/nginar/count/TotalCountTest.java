package dev.ruin.nginar.count;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.random.RandomStream;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.hipparchus.distribution.discrete.PascalDistribution;
import org.hipparchus.distribution.discrete.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TotalCountTest {
  static Stream<CountProcess> processes() {
    return Stream.of(
        GeometricCounts.ofPaper(0.5),
        new GeometricCounts(0.3, 2, 5),
        new GeometricCounts(0, 1, 0),
        new PoissonCounts(0.7, 3, 0.5));
  }

  @ParameterizedTest
  @MethodSource("processes")
  void theGeneratingFunctionHasTheMomentsOfLemma21(CountProcess counts) {
    TotalCount total = new TotalCount(counts, 6);
    List<Bracket> masses = masses(total, IntStream.range(0, 600).asDoubleStream().toArray());
    double[] moments = new double[3];
    for (int n = 0; n < masses.size(); n++) {
      moments[0] += masses.get(n).value();
      moments[1] += masses.get(n).value() * n;
      moments[2] += masses.get(n).value() * Math.pow(n - total.mean(), 2);
    }
    assertThat(moments)
        .containsExactly(new double[] {1, total.mean(), total.variance()}, within(1e-8));
  }

  @ParameterizedTest
  @MethodSource("processes")
  void drawsHaveTheMeanAndTheChanceOfNoClaim(CountProcess counts) {
    TotalCount total = new TotalCount(counts, 3);
    RandomStream random = RandomStream.of(1);
    long[] draws = LongStream.generate(() -> total.sample(random)).limit(100_000).toArray();
    assertThat(LongStream.of(draws).average().orElseThrow())
        .isCloseTo(total.mean(), within(4.5 * Math.sqrt(total.variance() / draws.length)));
    double none = Math.exp(total.logPgfOfExcess(-1)) * draws.length;
    assertThat((double) LongStream.of(draws).filter(n -> n == 0).count())
        .isCloseTo(none, within(4.5 * Math.sqrt(none)));
  }

  @Test
  void theStationaryStartStaysSoAsLemma22Says() {
    CountMoments late = CountMoments.at(GeometricCounts.ofPaper(0.995), 1_000_000_000L);
    assertThat(late.mean()).isCloseTo(199, withinPercentage(1e-9));
    assertThat(late.variance()).isCloseTo(199 * 200, withinPercentage(1e-9));
  }

  @Test
  void massesKeepTheirDigitsInBothTails() {
    double[] counts = {0, 7, 300, 900};
    List<Bracket> poisson = masses(new TotalCount(new PoissonCounts(0, 3, 3), 100), counts);
    List<Bracket> pascal = masses(new TotalCount(new GeometricCounts(0, 1, 1), 50), counts);
    for (int i = 0; i < counts.length; i++) {
      assertHolds(poisson.get(i), new PoissonDistribution(300).probability((int) counts[i]));
      assertHolds(pascal.get(i), new PascalDistribution(50, 0.5).probability((int) counts[i]));
    }
  }

  @Test
  void aMassThatUnderflowsCostsNothing() {
    TotalCount total = new TotalCount(GeometricCounts.ofPaper(0.5), 12);
    assertThat(masses(total, new double[] {1e9}))
        .containsExactly(new Bracket(0, 0, Double.MIN_VALUE));
  }

  private static void assertHolds(Bracket found, double expected) {
    assertThat(expected).isBetween(found.lower(), found.upper());
    assertThat(found.error()).isLessThan(1e-7 * expected);
  }

  private static List<Bracket> masses(TotalCount total, double[] counts) {
    return TotalCountMasses.of(total, counts).run();
  }
}
