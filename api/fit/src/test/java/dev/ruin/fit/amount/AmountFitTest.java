package dev.ruin.fit.amount;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ruin.contract.result.Warning;
import dev.ruin.fit.amount.AmountFit.Scored;
import dev.ruin.numerics.law.Law;
import dev.ruin.numerics.law.Laws;
import dev.ruin.numerics.random.RandomStream;
import dev.ruin.numerics.random.Sampler;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AmountFitTest {
  private final RandomStream random = RandomStream.of(1);

  private static Sample example(double threshold, double unit) throws IOException {
    double[] amounts =
        Files.readAllLines(Path.of("../../examples/claims/generated-claims.csv")).stream()
            .skip(2)
            .mapToDouble(row -> Double.parseDouble(row.substring(row.lastIndexOf(',') + 1)))
            .filter(amount -> amount >= threshold)
            .map(amount -> amount * unit)
            .toArray();
    return Sample.of(amounts, threshold * unit);
  }

  private Sample drawn(Law law, int count) {
    Sampler sampler = law.sampler();
    return Sample.of(DoubleStream.generate(() -> sampler.next(random)).limit(count).toArray(), 0);
  }

  /** The figures are from SciPy's densities, maximised by Nelder and Mead's method. */
  @ParameterizedTest
  @CsvSource({
    "0, exponential, -11953.50860, 0.15743",
    "0, gamma, -11931.53707, 0.12138",
    "0, lognormal, -11766.71649, 0.02941",
    "0, weibull, -11890.57217, 0.08670",
    "0, lomax, -11808.31772, 0.07351",
    "0, pareto1, -12919.11876, 0.41935",
    "3000, exponential, -8057.95787, 0.17704",
    "3000, lognormal, -7922.92323, 0.01780",
    "3000, weibull, -7924.91587, 0.02893",
    "3000, lomax, -7923.05032, 0.02197",
    "3000, pareto1, -7967.97024, 0.10659",
  })
  void fitsMatchAnIndependentOptimiserInAnyUnit(
      double threshold, String type, double logLikelihood, double distance) throws IOException {
    for (double unit : new double[] {1, 1e-6, 1e6}) {
      Sample sample = example(threshold, unit);
      Scored scored = AmountFit.of(sample).find(type).orElseThrow();
      assertThat(scored.logLikelihood() + sample.count() * Math.log(unit))
          .isCloseTo(logLikelihood, within(1e-4));
      assertThat(scored.distance()).isCloseTo(distance, within(1e-5));
    }
  }

  @Test
  void theTrueFamilyComesFirstAndRaisesNoAlarm() {
    Map.of(
            Family.GAMMA, Laws.gamma(3, 2e8),
            Family.LOGNORMAL, Laws.lognormal(-3, 1.5),
            Family.WEIBULL, Laws.weibull(0.6, 10),
            Family.LOMAX, Laws.lomax(2, 7),
            Family.PARETO1, Laws.pareto1(1.5, 100))
        .entrySet()
        .stream()
        .sorted(Map.Entry.comparingByKey())
        .forEach(
            truth -> {
              AmountFit fit = AmountFit.of(drawn(truth.getValue(), 20_000));
              Scored best = fit.ranked().get(0);
              assertThat(best.law().family()).isEqualTo(truth.getKey());
              assertThat(best.law().survival(truth.getValue().quantile(0.9)))
                  .isCloseTo(0.1, within(0.01));
              assertThat(AmountChecks.of(fit, best, "the claims")).isEmpty();
            });
  }

  @Test
  void aTailThatIsTooLightIsNamedWithABetterLaw() {
    AmountFit fit = AmountFit.of(drawn(Laws.lomax(2, 7), 3000));
    assertThat(AmountChecks.of(fit, fit.find("gamma").orElseThrow(), "the claims"))
        .extracting(Warning::message)
        .anySatisfy(message -> assertThat(message).contains("too light", "The lomax law suits"));
  }

  @Test
  void aLikelihoodWithoutAMaximumGivesNoLaw() {
    assertThat(AmountFit.of(drawn(Laws.gamma(4, 1), 500)).notFitted()).containsExactly("lomax");
    assertThat(AmountFit.of(Sample.of(new double[] {5, 5, 5}, 0)).ranked()).hasSize(1);
  }

  @Test
  void condensingKeepsTheCountTheMeanAndTheLargest() {
    Sample sample = drawn(Laws.lognormal(0, 2), 100_000);
    Sample condensed = sample.condensed(500);
    assertThat(condensed.values()).hasSizeLessThanOrEqualTo(500).isSorted();
    assertThat(condensed.count()).isEqualTo(100_000);
    assertThat(condensed.greatest()).isEqualTo(sample.greatest());
    assertThat(condensed.mean()).isCloseTo(sample.mean(), withinPercentage(1e-9));
    assertThat(condensed.mean(x -> x * x))
        .isCloseTo(sample.mean(x -> x * x), withinPercentage(0.02));
  }

  @Test
  void resampledMeansSpreadByTheStandardError() {
    Sample sample = drawn(Laws.exponential(1), 5000).condensed(200);
    double mean = sample.mean();
    double spread =
        DoubleStream.generate(() -> Math.pow(sample.resampled(random).mean() - mean, 2))
            .limit(2000)
            .average()
            .orElseThrow();
    assertThat(spread)
        .isCloseTo(sample.mean(x -> (x - mean) * (x - mean)) / 5000, withinPercentage(12));
  }
}
