package dev.ruin.nginar.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.contract.fit.FitAnswer;
import dev.ruin.contract.result.Warning;
import dev.ruin.nginar.NginarModel;
import dev.ruin.numerics.random.RandomStream;
import dev.ruin.spi.fit.CountSeries;
import dev.ruin.testkit.Histories;
import java.util.Map;
import org.junit.jupiter.api.Test;

class NginarFitTest {
  private final RandomStream random = RandomStream.of(1);

  private static FitAnswer fit(long[] counts, int draws) {
    return Histories.fit(new NginarModel(), Map.of(), draws, counts);
  }

  @Test
  void simulatedCountsHaveTheMomentsOfTheirProcess() {
    for (Counts process : Counts.values()) {
      CountSeries series = CountSeries.of(process.simulate(0.6, 3, 400_000, random));
      assertThat(series.mean()).isCloseTo(3, withinPercentage(2));
      assertThat(series.variance())
          .isCloseTo(process == Counts.NGINAR ? 12 : 3, withinPercentage(4));
      assertThat(series.autocorrelation()).isCloseTo(0.6, within(0.01));
    }
  }

  @Test
  void eachProcessIsRecognisedWithItsParameters() {
    for (Counts process : Counts.values()) {
      FitAnswer answer = fit(process.simulate(0.4, 5, 3000, random), 0);
      JsonNode parameters = answer.choices().get(0);
      assertThat(parameters.get("process").asText()).isEqualTo(process.parameter);
      assertThat(parameters.get("alpha").asDouble()).isCloseTo(0.4, within(0.07));
      assertThat(parameters.get("meanCount").asDouble()).isCloseTo(5, within(0.6));
      assertThat(answer.warnings()).isEmpty();
    }
  }

  @Test
  void countsBetweenPoissonAndGeometricSuitNeitherProcess() {
    long[] counts = Histories.months(132, t -> random.negativeBinomial(16, 1));
    for (Counts process : Counts.values()) {
      assertThat(
              Histories.fit(new NginarModel(), Map.of("process", process.parameter), 0, counts)
                  .warnings())
          .anySatisfy(
              warning -> {
                assertThat(warning.code()).isEqualTo(Warning.POOR_FIT);
                assertThat(warning.message()).contains("Dispersion", "negative binomial");
              });
    }
  }

  @Test
  void everyDrawFromSparseOrRunningCountsIsAccepted() {
    assertThat(fit(Histories.months(24, t -> t == 5 ? 1 : 0), 99).draws()).hasSize(99);
    assertThat(fit(Histories.months(60, t -> t < 10 ? 4 : 0), 99).draws()).hasSize(99);
    assertThat(fit(new long[] {3}, 9).draws()).hasSize(9);
  }

  @Test
  void anUnknownProcessIsRefused() {
    assertThatThrownBy(
            () -> Histories.fit(new NginarModel(), Map.of("process", "poisson"), 0, new long[] {1}))
        .hasMessageContaining("poisson-inar");
  }
}
