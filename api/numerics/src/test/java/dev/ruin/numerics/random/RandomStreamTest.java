package dev.ruin.numerics.random;

import static dev.ruin.numerics.ChiSquare.SAMPLES;
import static dev.ruin.numerics.ChiSquare.assertFits;
import static dev.ruin.numerics.ChiSquare.between;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RandomStreamTest {
  private final RandomStream random = RandomStream.of(11);

  private static double normalCdf(double x) {
    return Erfc.value(-x / Math.sqrt(2)) / 2;
  }

  private static double[] wholeCuts(double mean, double variance) {
    double reach = 4 * Math.sqrt(variance) + 1;
    return Arrays.stream(between(Math.max(mean - reach, 0), mean + reach))
        .map(Math::floor)
        .toArray();
  }

  @Test
  void zigguratsAreRightIntoTheirTails() {
    assertFits("normal", 20 * SAMPLES, random::normal, x -> normalCdf(x), between(-4.5, 4.5));
    assertFits(
        "exponential", 20 * SAMPLES, random::exponential, x -> -Math.expm1(-x), between(0.02, 11));
  }

  @Test
  void everyZigguratLayerHasTheSameArea() {
    double[] x = Ziggurat.NORMAL_X;
    double[] y = Ziggurat.EXPONENTIAL_X;
    // The tables are built from the base upward, so only right constants close them at the top.
    assertThat(x[255] * -Math.expm1(-x[255] * x[255] / 2) / (x[0] * Math.exp(-x[1] * x[1] / 2)))
        .isBetween(1 - 1e-10, 1 + 1e-10);
    assertThat(y[255] * -Math.expm1(-y[255]) / (y[0] * Math.exp(-y[1])))
        .isBetween(1 - 1e-10, 1 + 1e-10);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.9, 1.01, 2, 7.5, 1e6})
  void gamma(double shape) {
    double reach = 4 * Math.sqrt(shape);
    assertFits(
        "gamma",
        SAMPLES,
        () -> random.gamma(shape),
        x -> RegularizedGamma.P.value(shape, x),
        between(Math.max(shape - reach, 1e-9), shape + reach));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.02, 3, 9.99, 10, 37.3, 130, 1e5, 1e13})
  void poisson(double mean) {
    assertFits(
        "Poisson",
        SAMPLES,
        () -> (double) random.poisson(mean),
        k ->
            mean > 1e9
                ? normalCdf((k + 0.5 - mean) / Math.sqrt(mean))
                : RegularizedGamma.Q.value(k + 1, mean),
        wholeCuts(mean, mean));
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0.3",
    "19, 0.5",
    "20, 0.5",
    "40, 0.97",
    "300, 0.6",
    "100000000, 2e-7",
    "5000000, 0.3"
  })
  void binomial(long trials, double p) {
    assertFits(
        "binomial",
        SAMPLES,
        () -> (double) random.binomial(trials, p),
        k -> k >= trials ? 1 : RegularizedBeta.complement(p, k + 1, trials - k),
        wholeCuts(trials * p, trials * p * (1 - p)));
  }

  @ParameterizedTest
  @CsvSource({"1, 0.5", "3, 0.05", "200, 0.995", "100000, 4"})
  void negativeBinomial(long terms, double mean) {
    assertFits(
        "negative binomial",
        SAMPLES,
        () -> (double) (random.negativeBinomial(terms - 1, mean) + random.geometric(mean)),
        k -> RegularizedBeta.value(1 / (1 + mean), (double) terms, k + 1),
        wholeCuts(terms * mean, terms * mean * (1 + mean)));
  }

  @Test
  void certainCountsAreCertain() {
    assertThat(
            new long[] {
              random.poisson(0), random.binomial(9, 0), random.binomial(0, 0.5), random.geometric(0)
            })
        .containsOnly(0);
    assertThat(random.binomial(9, 1)).isEqualTo(9);
  }

  @Test
  void anAliasTableFollowsItsWeights() {
    double[] weights = {3, 0, 0.01, 5, 1, 0.99, 0};
    var table = new AliasTable(weights);
    double[] cdf = {0.3, 0.3, 0.301, 0.801, 0.901, 1};
    assertFits("alias", SAMPLES, () -> table.next(random), k -> cdf[(int) k], 0, 1, 2, 3, 4, 5);
    assertThat(IntStream.generate(() -> table.next(random)).limit(SAMPLES).distinct())
        .containsOnly(0, 2, 3, 4, 5);
  }

  @Test
  void aNameGivesOneStreamAndOtherNamesOthers() {
    assertThat(RandomStream.of(7, 1, 2).nextLong()).isEqualTo(RandomStream.of(7, 1, 2).nextLong());
    Set<Long> firsts = new HashSet<>();
    for (long a = 0; a < 30; a++) {
      assertThat(firsts.add(RandomStream.of(a).nextLong())).isTrue();
      for (long b = 0; b < 30; b++) {
        assertThat(firsts.add(RandomStream.of(a, b).nextLong())).isTrue();
        for (long c = 0; c < 30; c++) {
          assertThat(firsts.add(RandomStream.of(a, b, c).nextLong())).isTrue();
        }
      }
    }
  }

  @Test
  void neighbouringStreamsAreIndependent() {
    assertIndependent("shards", i -> RandomStream.of(7, 0, 0, i));
    assertIndependent("scenarios", i -> RandomStream.of(7, i, 0, 0));
    assertIndependent("seeds", i -> RandomStream.of(i, 0, 0, 0));
    assertIndependent("splits", i -> random.split());
  }

  /** The first draws of two neighbours fall evenly on a square, and share half of their bits. */
  private static void assertIndependent(String what, LongFunction<RandomStream> streams) {
    long[] next = {0};
    assertFits(
        what,
        SAMPLES,
        () -> 6 * streams.apply(next[0]++).below(6) + streams.apply(next[0]++).below(6),
        k -> Math.min((Math.floor(k) + 1) / 36, 1),
        between(0, 39));
    assertFits(
        what + "' bits",
        SAMPLES,
        () -> {
          long first = streams.apply(next[0]++).nextLong();
          return Long.bitCount(first ^ streams.apply(next[0]++).nextLong());
        },
        k -> RegularizedBeta.complement(0.5, k + 1, 64 - k),
        between(12, 51));
  }
}
