package dev.ruin.multiline.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.contract.fit.FitAnswer;
import dev.ruin.contract.input.Fields;
import dev.ruin.contract.input.Limits;
import dev.ruin.multiline.MultilineModel;
import dev.ruin.numerics.random.RandomStream;
import dev.ruin.spi.RiskProcess;
import dev.ruin.spi.fit.CountSeries;
import dev.ruin.testkit.Histories;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MultilineFitTest {
  private final RandomStream random = RandomStream.of(1);

  private static FitAnswer fit(int draws, long[]... lines) {
    return Histories.fit(new MultilineModel(), Map.of(), draws, lines);
  }

  private static List<String> faults(long[] counts) {
    return fit(0, counts).warnings().stream().map(w -> w.message().split(":", 2)[0]).toList();
  }

  @Test
  void eachLineHasItsRateAndThePremiumItsLoading() {
    JsonNode parameters = fit(0, new long[] {1, 0, 2, 0}, new long[] {5, 5, 6, 4}).choices().get(0);
    assertThat(parameters.findValuesAsText("policyRate")).containsExactly("0.75", "5.0");
    RiskProcess process = Fields.read(parameters, "", Limits.DEFAULT, new MultilineModel()::read);
    assertThat(process.netIncome() / process.expectedClaims()).isCloseTo(1.2, within(1e-8));
  }

  @Test
  void drawsSpreadAsTheEstimatorDoes() {
    long[] totals =
        fit(999, Histories.months(100, t -> 4)).draws().stream()
            .mapToLong(draw -> Math.round(100 * draw.at("/lines/0/policyRate").asDouble()))
            .toArray();
    assertThat(CountSeries.of(totals).mean()).isCloseTo(400, within(3.0));
    assertThat(CountSeries.of(totals).variance()).isCloseTo(400, withinPercentage(18));
  }

  @Test
  void poissonCountsSeldomRaiseAnAlarm() {
    int alarms = 0;
    for (int history = 0; history < 200; history++) {
      alarms += faults(Histories.months(48, t -> random.poisson(6))).isEmpty() ? 0 : 1;
    }
    assertThat(alarms).isLessThanOrEqualTo(10);
  }

  @Test
  void eachDepartureIsNamed() {
    assertThat(faults(Histories.months(120, t -> random.geometric(6)))).contains("Dispersion");
    assertThat(faults(Histories.months(120, t -> random.poisson(10 + 0.08 * t)))).contains("Trend");
    long[] last = {10};
    long[] runs =
        Histories.months(240, t -> last[0] = random.binomial(last[0], 0.6) + random.poisson(4));
    assertThat(faults(runs)).contains("Autocorrelation");
  }
}
