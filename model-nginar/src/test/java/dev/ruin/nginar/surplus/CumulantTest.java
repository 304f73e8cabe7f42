package dev.ruin.nginar.surplus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ruin.nginar.count.CountProcess;
import dev.ruin.nginar.count.GeometricCounts;
import dev.ruin.nginar.count.PoissonCounts;
import dev.ruin.nginar.count.TotalCount;
import dev.ruin.nginar.exact.ExactRuin;
import dev.ruin.numerics.law.Laws;
import dev.ruin.spi.Lundberg;
import dev.ruin.spi.RuinGrid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CumulantTest {
  /** Tables 1 to 3 of Shi and Wang (2015), as printed. */
  @ParameterizedTest
  @CsvSource({
    "0.25, 1, 0.2, 0.1017988", "0.5, 1, 0.2, 0.04459726", "0.75, 1, 0.2, 0.01009626",
    "0.25, 5, 0.2, 0.508994", "0.75, 5, 0.2, 0.05048132", "0.25, 10, 0.3, 1.398099",
    "0.5, 10, 0.3, 0.5981028", "0.995, 10, 0.3, 4.454102e-5"
  })
  void reproducesThePapersTables(double alpha, double rate, double loading, double printed) {
    double income = (1 + loading) * alpha / (1 - alpha) / rate;
    Surplus surplus =
        new Surplus(GeometricCounts.ofPaper(alpha), Laws.exponential(1 / rate), income);
    Lundberg found = new Cumulant(surplus).lundberg().orElseThrow();
    assertThat(found.coefficient().value()).isCloseTo(printed, withinPercentage(1e-4));
    assertThat(found.coefficient().error()).isLessThan(1e-9 * printed);
    assertThat(found.root()).isTrue();
  }

  @Test
  void isTheGrowthRateOfTheTotal() {
    CountProcess counts = new GeometricCounts(0.4, 3, 1);
    double excess = Laws.exponential(1).mgfMinusOne(0.03);
    double growth =
        new TotalCount(counts, 201).logPgfOfExcess(excess)
            - new TotalCount(counts, 200).logPgfOfExcess(excess);
    assertThat(cumulant(counts, 4).at(0.03)).isCloseTo(growth - 4 * 0.03, within(1e-12));
  }

  @Test
  void aHighLoadingEndsAtTheBranchPoint() {
    Lundberg found = cumulant(GeometricCounts.ofPaper(0.5), 4).lundberg().orElseThrow();
    assertThat(found.root()).isFalse();
    assertThat(found.coefficient().value()).isCloseTo(1.0 / 9, within(1e-13));
    // There s·a = (1 + α)/(2α) = 1.5, and Φ_{X_1}(1.5) = 2.
    assertThat(found.bound().applyAsDouble(5)).isCloseTo(2 / Math.E, within(1e-12));
  }

  @Test
  void aHighStartMovesTheEdgeInAndStillHasABound() {
    Cumulant cumulant = cumulant(new GeometricCounts(0.25, 1.0 / 3, 12), 0.4);
    Lundberg found = cumulant.lundberg().orElseThrow();
    assertThat(found.root()).isFalse();
    assertThat(cumulant.familyExcess(found.coefficient().value()))
        .isCloseTo(1.0 / 12, within(1e-12));
    RuinGrid grid = RuinGrid.of(150, Double.POSITIVE_INFINITY);
    double ruin = ExactRuin.probability(cumulant.surplus(), grid, 1e-3).run().get(0, 0).upper();
    assertThat(found.bound().applyAsDouble(150)).isBetween(ruin, 30 * ruin);
  }

  @Test
  void poissonCountsHaveAClosedForm() {
    // With exponential claims, R = (1 − α)·η/(1 + η).
    assertThat(
            cumulant(new PoissonCounts(0.5, 7, 7), 8.4)
                .lundberg()
                .orElseThrow()
                .coefficient()
                .value())
        .isCloseTo(0.5 * 0.2 / 1.2, within(1e-13));
  }

  @Test
  void thereIsNoneWithoutProfitOrForAHeavyTail() {
    CountProcess counts = GeometricCounts.ofPaper(0.5);
    assertThat(cumulant(counts, 1).lundberg()).isEmpty();
    assertThat(new Cumulant(new Surplus(counts, Laws.lomax(3, 2), 2)).lundberg()).isEmpty();
  }

  private static Cumulant cumulant(CountProcess counts, double income) {
    return new Cumulant(new Surplus(counts, Laws.exponential(1), income));
  }
}
