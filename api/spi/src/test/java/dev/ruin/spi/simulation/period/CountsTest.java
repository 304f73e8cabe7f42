package dev.ruin.spi.simulation.period;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ruin.numerics.law.Laws;
import dev.ruin.numerics.random.RandomStream;
import java.util.List;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.Test;

class CountsTest {
  private static final List<Count> COUNTS =
      List.of(
          Count.bernoulli(0.3),
          Count.poisson(1.5),
          Count.geometric(0.5),
          Count.geometrics(0.25, 0.4, 2));

  private static final CountChain CHAIN =
      new CountChain(Count.geometric(2), Count.geometric(0.5), Count.geometrics(0.5, 0.2, 1.5));

  @Test
  void aTiltMultipliesTheMasses() {
    for (Count count : COUNTS) {
      for (double t : new double[] {-2, 0.1}) {
        double[] masses = count.masses(400).orElseThrow();
        double[] tilted = count.tilted(t).masses(400).orElseThrow();
        for (int k = 0; k < Math.min(Math.min(masses.length, tilted.length), 12); k++) {
          double expected = masses[k] * Math.exp(t * k - count.cumulant(t));
          assertThat(tilted[k]).isCloseTo(expected, within(1e-12 * expected));
        }
      }
    }
  }

  @Test
  void theTableDrawsWhatTheSumsDraw() {
    RandomStream random = RandomStream.of(1);
    for (Count count : COUNTS) {
      Count offspring = Count.geometric(0.5);
      CountTable table = CountTable.of(offspring, count);
      assertSameLaw(
          () -> table.after(11, random), () -> offspring.sum(random, 11) + count.sum(random, 1));
      assertSameLaw(() -> table.afterQuiet(random), () -> positive(count, random));
    }
  }

  @Test
  void theFixedPointIsThePapersAndEndsAtItsEdge() {
    double s = 1.1;
    double a = 2 / (1.5 + Math.sqrt(1.5 * 1.5 - 2 * s));
    assertThat(CHAIN.logFixedPoint(Math.log(s))).isCloseTo(Math.log(a), within(1e-13));
    assertThat(CHAIN.logFixedPoint(Math.log(1.1251))).isInfinite();
  }

  @Test
  void likelihoodRatiosHaveMeanOne() {
    Book book = Book.of(CHAIN, Laws.gamma(2, 0.5), 2, false);
    Cumulant cumulant = new Cumulant(book, 0.04);
    List<Tilt> tilts = List.of(Tilt.steady(book, cumulant, 0), Tilt.aimed(book, cumulant, 9));
    Walk walk = new Walk(Tilt.none(book), RandomStream.of(2));
    int paths = 200_000;
    double[] sums = new double[3];
    for (int i = 0; i < paths; i++) {
      walk.restart();
      walk.passes(Double.POSITIVE_INFINITY, 6);
      for (int k = 0; k < tilts.size(); k++) {
        sums[k] += Math.exp(tilts.get(k).logLikelihood(walk.period, walk.count, walk.loss));
      }
      sums[2] += Math.exp(cumulant.r * walk.loss - cumulant.chernoff(0, 6));
    }
    for (double sum : sums) {
      assertThat(sum / paths).isCloseTo(1, within(0.006));
    }
  }

  private static long positive(Count count, RandomStream random) {
    long drawn = 0;
    while (drawn == 0) {
      drawn = count.sum(random, 1);
    }
    return drawn;
  }

  /** A two-sample chi-square test, at four standard deviations. */
  private static void assertSameLaw(LongSupplier one, LongSupplier other) {
    double[][] seen = new double[2][25];
    for (int i = 0; i < 100_000; i++) {
      seen[0][(int) Math.min(one.getAsLong(), 24)]++;
      seen[1][(int) Math.min(other.getAsLong(), 24)]++;
    }
    double statistic = 0;
    int cells = 0;
    for (int k = 0; k < 25; k++) {
      double both = seen[0][k] + seen[1][k];
      statistic += both > 0 ? Math.pow(seen[0][k] - seen[1][k], 2) / both : 0;
      cells += both > 0 ? 1 : 0;
    }
    assertThat(statistic).isLessThan(cells + 4 * Math.sqrt(2.0 * cells));
  }
}
