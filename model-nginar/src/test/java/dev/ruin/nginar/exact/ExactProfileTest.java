package dev.ruin.nginar.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ruin.nginar.count.GeometricCounts;
import dev.ruin.nginar.count.PoissonCounts;
import dev.ruin.nginar.surplus.Cumulant;
import dev.ruin.nginar.surplus.Surplus;
import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.law.Laws;
import dev.ruin.spi.RuinGrid;
import dev.ruin.spi.RuinProfile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExactProfileTest {
  private static final double EVER = Double.POSITIVE_INFINITY;

  /**
   * Independent geometric counts of exponential claims leave an exponential deficit of mean 1 + m.
   */
  @ParameterizedTest
  @ValueSource(doubles = {7, EVER})
  void theDeficitIsMemorylessWhereAPeriodsTotalIs(double horizon) {
    Surplus surplus = new Surplus(new GeometricCounts(0, 2, 2), Laws.exponential(1), 3);
    RuinProfile profile = profile(surplus, 10, horizon);
    assertHolds(profile.meanDeficit(), 3);
    assertHolds(profile.deficitFactor(), 1 / (1 - 3 * coefficient(surplus)));
  }

  @Test
  void independentPeriodsObeyLundbergsIdentity() {
    Surplus surplus = new Surplus(new PoissonCounts(0, 2, 2), Laws.gamma(0.7, 1), 2);
    RuinProfile profile = profile(surplus, 6, EVER);
    assertThat(profile.byClaim().value() * profile.deficitFactor().value())
        .isCloseTo(Math.exp(-6 * coefficient(surplus)), withinPercentage(1e-3));
  }

  @Test
  void theMeanTimeFollowsFromTheWholeChain() {
    GeometricCounts counts = GeometricCounts.ofPaper(0.4);
    BruteForce chain = new BruteForce(counts, 40);
    double ruin = chain.erlang(1, 1, 3, 5);
    double time = 5;
    for (int n = 1; n < 5; n++) {
      time -= chain.erlang(1, 1, 3, n) / ruin;
    }
    assertHolds(profile(new Surplus(counts, Laws.exponential(1), 1), 3, 5).meanTime(), time);
  }

  @Test
  void theInfiniteHorizonIsTheLimitOfLongOnes() {
    Surplus surplus = new Surplus(new PoissonCounts(0.3, 1, 2), Laws.lognormal(-0.5, 0.7), 1.6);
    RuinProfile late = profile(surplus, 4, 1000);
    RuinProfile ever = profile(surplus, 4, EVER);
    assertHolds(ever.meanTime(), late.meanTime().value());
    assertHolds(ever.meanDeficit(), late.meanDeficit().value());
  }

  @Test
  void leavesOutWhatIsInfinite() {
    Surplus surplus = new Surplus(GeometricCounts.ofPaper(0.25), Laws.lomax(1.8, 0.8), 1);
    RuinProfile ever = profile(surplus, 4, EVER);
    assertThat(ever.meanTime()).isNull();
    assertThat(ever.meanDeficit()).isNull();
    assertThat(profile(surplus, 4, 10).meanDeficit()).isNotNull();
  }

  private static void assertHolds(Bracket found, double expected) {
    assertThat(expected).isBetween(found.lower(), found.upper());
    assertThat(found.error()).isLessThan(1e-4 * expected);
  }

  private static double coefficient(Surplus surplus) {
    return new Cumulant(surplus).lundberg().orElseThrow().coefficient().value();
  }

  private static RuinProfile profile(Surplus surplus, double capital, double horizon) {
    return ExactProfile.of(surplus, RuinGrid.of(capital, horizon), 1e-4)
        .orElseThrow()
        .run()
        .get(0, 0);
  }
}
