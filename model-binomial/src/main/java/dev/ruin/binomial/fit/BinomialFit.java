package dev.ruin.binomial.fit;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.contract.fit.ClaimHistory;
import dev.ruin.contract.fit.ClaimLaws;
import dev.ruin.contract.fit.Figures;
import dev.ruin.contract.fit.FitAnswer.Figure;
import dev.ruin.contract.input.Fields;
import dev.ruin.contract.input.Json;
import dev.ruin.contract.input.Limits;
import dev.ruin.contract.result.Warning;
import dev.ruin.numerics.law.Law;
import dev.ruin.numerics.random.RandomStream;
import dev.ruin.spi.fit.CountChecks;
import dev.ruin.spi.fit.CountFit;
import dev.ruin.spi.fit.CountSeries;
import dev.ruin.spi.law.LawReader;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/**
 * The model has at most one claim a period, so each calendar period is cut into n equal ones. Its
 * count is then binomial, with variance (1 − p) times its mean. The unit of money makes the premium
 * of a period whole.
 */
public final class BinomialFit implements CountFit {
  /**
   * With this p the counts vary nearly as much as Poisson ones, which is the most that they can.
   */
  private static final double LEAST_CHOSEN_PROBABILITY = 0.1;

  private static final double FEWEST_UNITS_IN_A_CLAIM = 8;

  private final ClaimHistory history;
  private final long slots;
  private final long allSlots;
  private final double probability;
  private final long premium;
  private final double unit;

  private BinomialFit(ClaimHistory history, long slots, long claims) {
    this.history = history;
    this.slots = slots;
    allSlots = slots * history.exposure().length;
    probability = Math.max((double) claims, 0.5) / (double) allSlots;
    double income = history.annualPremium() / (history.periodsPerYear() * (double) slots);
    premium = (long) Math.ceil(FEWEST_UNITS_IN_A_CLAIM * income / history.meanAmount());
    unit = Figures.kept(income / (double) premium);
  }

  public static CountFit of(ClaimHistory history) {
    long[] counts = history.pooled().counts();
    long most = Arrays.stream(counts).max().orElseThrow();
    CountSeries series = CountSeries.of(counts, history.exposure());
    // Only what exceeds two standard errors of the dispersion counts as a sign of a large p.
    double chance = 2 * Math.sqrt(2.0 / counts.length);
    double shortfall = 1 - series.dispersion();
    double p = Math.max(LEAST_CHOSEN_PROBABILITY, shortfall > chance ? shortfall : 0);
    long slots = Math.max(most, Math.round(series.mean() / p));
    return new BinomialFit(history, slots, Arrays.stream(counts).sum());
  }

  @Override
  public JsonNode parameters(ClaimLaws laws) {
    Law claim = Fields.read(laws.pooled(), "claim", Limits.DEFAULT, LawReader::read);
    return Json.MAPPER
        .createObjectNode()
        .put("claimProbability", Figures.kept(probability))
        .put("premium", premium)
        .set("claim", WholeAmounts.of(claim.scaled(1 / unit)));
  }

  @Override
  public CountFit redrawn(RandomStream random) {
    return new BinomialFit(history, slots, random.binomial(allSlots, probability));
  }

  @Override
  public List<Figure> estimates() {
    return List.of(
        new Figure("binomial", "periods a " + history.period(), (double) slots),
        new Figure("binomial", "claimProbability", Figures.kept(probability)),
        new Figure("binomial", "unit of money", unit));
  }

  @Override
  public List<Warning> warnings() {
    int periods = history.exposure().length;
    return CountChecks.of(
        history,
        history.pooled(),
        new CountChecks.Expected(
            "binomial counts",
            (double) slots * probability * (1 - probability),
            0,
            random ->
                LongStream.range(0, periods)
                    .map(t -> random.binomial(slots, probability))
                    .toArray()));
  }

  @Override
  public double periodsPerYear() {
    return history.periodsPerYear() * (double) slots;
  }

  @Override
  public double moneyUnit() {
    return unit;
  }
}
