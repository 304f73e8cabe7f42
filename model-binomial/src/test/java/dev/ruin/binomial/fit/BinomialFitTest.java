package dev.ruin.binomial.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ruin.binomial.BinomialModel;
import dev.ruin.contract.fit.FitAnswer;
import dev.ruin.contract.input.Fields;
import dev.ruin.contract.input.Limits;
import dev.ruin.contract.result.Warning;
import dev.ruin.numerics.law.Law;
import dev.ruin.numerics.law.Laws;
import dev.ruin.numerics.random.RandomStream;
import dev.ruin.spi.RiskProcess;
import dev.ruin.spi.fit.CountSeries;
import dev.ruin.spi.law.LawReader;
import dev.ruin.testkit.Histories;
import java.util.Map;
import org.junit.jupiter.api.Test;

class BinomialFitTest {
  private final RandomStream random = RandomStream.of(1);

  private static FitAnswer fit(long[] counts) {
    return Histories.fit(new BinomialModel(), Map.of(), 20, counts);
  }

  @Test
  void aYearKeepsItsClaimsAndItsPremium() {
    long[] counts = Histories.months(60, t -> random.poisson(16));
    FitAnswer answer = fit(counts);
    RiskProcess process =
        Fields.read(answer.choices().get(0), "", Limits.DEFAULT, new BinomialModel()::read);
    double yearly = 12 * CountSeries.of(counts).mean() * Histories.MEAN_AMOUNT;
    double toMoney = answer.periodsPerYear() * answer.moneyUnit();
    assertThat(toMoney * process.premium()).isCloseTo(1.2 * yearly, withinPercentage(1e-5));
    // Amounts below one unit are raised to it.
    assertThat(toMoney * process.expectedClaims()).isBetween(yearly, 1.01 * yearly);
    assertThat(answer.warnings()).isEmpty();
  }

  @Test
  void trulyBinomialCountsGiveBackTheirPeriodAndProbability() {
    FitAnswer answer = fit(Histories.months(2000, t -> random.binomial(4, 0.6)));
    assertThat(answer.periodsPerYear()).isEqualTo(48);
    assertThat(answer.choices().get(0).get("claimProbability").asDouble())
        .isCloseTo(0.6, within(0.02));
  }

  @Test
  void countsThatVaryMoreThanAnyBinomialAreAPoorFit() {
    assertThat(fit(Histories.months(60, t -> random.geometric(5))).warnings())
        .extracting(Warning::code)
        .contains(Warning.POOR_FIT);
  }

  @Test
  void wholeAmountsKeepTheMeanAndTheTail() {
    Law law = Laws.pareto1(2.5, 3.3);
    Law whole = Fields.read(WholeAmounts.of(law), "", Limits.DEFAULT, LawReader::read);
    assertThat(whole.mean()).isCloseTo(law.mean(), withinPercentage(1e-3));
    assertThat(whole.stopLoss(100)).isCloseTo(law.stopLoss(100), withinPercentage(0.5));
  }
}
