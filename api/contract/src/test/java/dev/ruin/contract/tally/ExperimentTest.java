package dev.ruin.contract.tally;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ruin.contract.input.Json;
import dev.ruin.contract.result.At;
import dev.ruin.contract.result.Estimate;
import dev.ruin.contract.result.Result;
import dev.ruin.contract.result.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ExperimentTest {
  private static Experiment experiment(Cell cell, double relativeError, long maxPaths) {
    Readout readout = new Readout("p", At.NOWHERE, new Reading.Probability(0, false), true);
    return new Experiment(
        "test", new Schedule(200, 5000, maxPaths), relativeError, List.of(cell), List.of(readout));
  }

  private static Result run(
      Experiment experiment, long seed, ToDoubleFunction<SplittableRandom> path) {
    SplittableRandom random = new SplittableRandom(seed);
    Tally tally = Tally.EMPTY;
    while (!experiment.progress(tally).finished()) {
      int paths = experiment.schedule().paths(tally.shards());
      double[] sums = new double[Tally.CELL_WIDTH];
      for (int i = 0; i < paths; i++) {
        double z = path.applyAsDouble(random);
        double power = z == 0 ? 0 : 1;
        for (int k = 0; k <= 4; k++, power *= z) {
          sums[k] += power;
        }
      }
      tally = tally.plus(new Tally(1, paths, sums));
    }
    return experiment.read(tally);
  }

  private static double coverage(
      Experiment experiment, double truth, ToDoubleFunction<SplittableRandom> path) {
    return IntStream.range(0, 2000)
        .mapToObj(seed -> run(experiment, seed, path).estimates().get(0))
        .mapToInt(estimate -> estimate.lower() <= truth && truth <= estimate.upper() ? 1 : 0)
        .average()
        .orElseThrow();
  }

  @Test
  void stoppingOnPrecisionKeepsCoverage() {
    assertThat(
            coverage(
                experiment(Cell.INDICATOR, 0.1, 1 << 30), 0.1, r -> r.nextDouble() < 0.1 ? 1 : 0))
        .isBetween(0.93, 0.975);
  }

  @Test
  void skewedWeightsKeepCoverage() {
    Cell cell = new Cell(1e-200, Double.POSITIVE_INFINITY, 0);
    assertThat(
            coverage(
                experiment(cell, 0.1, 1 << 30),
                1e-200 * Math.exp(0.5),
                r -> Math.exp(r.nextGaussian())))
        .isBetween(0.93, 0.975);
  }

  @Test
  void aHandfulOfHitsKeepsCoverage() {
    assertThat(
            coverage(
                experiment(Cell.INDICATOR, 0, 500), 0.002, r -> r.nextDouble() < 0.002 ? 1 : 0))
        .isGreaterThan(0.95);
    Cell weighted = new Cell(0.5, 2, 0);
    assertThat(
            coverage(
                experiment(weighted, 0, 500),
                0.004,
                r -> r.nextDouble() < 0.008 ? 2 * r.nextDouble() : 0))
        .isGreaterThan(0.95);
  }

  @Test
  void seeingNothingGivesAnUpperBoundAndWarns() {
    Result result = run(experiment(Cell.INDICATOR, 0.01, 10_000), 1, r -> 0);
    assertThat(result.estimates().get(0).lower()).isZero();
    // The exact one-sided 97.5% bound is 1 − 0.025^(1/n).
    assertThat(result.estimates().get(0).upper())
        .isCloseTo(1 - Math.pow(0.025, 1e-4), withinPercentage(0.1));
    assertThat(result.warnings()).extracting(Warning::code).contains(Warning.PRECISION_NOT_REACHED);
  }

  @Test
  void aFewHugeWeightsDoNotPassForConvergence() {
    int[] drawn = {0};
    Result result =
        run(
            experiment(new Cell(1e-3, 1e9, 0), 0.2, 20_000),
            1,
            r -> drawn[0]++ == 7 ? 50 : 1 + 0.1 * r.nextDouble());
    assertThat(result.estimates().get(0).paths()).isEqualTo(20_000);
    assertThat(result.warnings())
        .extracting(Warning::code)
        .contains(Warning.LOW_EFFECTIVE_SAMPLE_SIZE);
  }

  @Test
  void aConstantEstimatorStillHasAnInterval() {
    Estimate estimate =
        run(experiment(new Cell(1e-9, 1, 0), 0.01, 1 << 30), 1, r -> 0.3).estimates().get(0);
    assertThat(estimate.lower()).isLessThan(3e-10);
    assertThat(estimate.upper()).isGreaterThan(3e-10);
  }

  @Test
  void aBiasBoundWidensTheUpperEnd() {
    Estimate estimate =
        run(experiment(new Cell(1, 1, 0.25), 0, 1000), 1, r -> 0.5).estimates().get(0);
    assertThat(estimate.upper()).isGreaterThan(0.75);
  }

  @Test
  void aScheduleAddsUpToItsPaths() {
    for (long paths : new long[] {1, 199, 200, 201, 12_345, 1_000_000}) {
      Schedule schedule = new Schedule(200, 5000, paths);
      int[] sizes = IntStream.range(0, schedule.shards()).map(schedule::paths).toArray();
      assertThat(Arrays.stream(sizes).asLongStream().sum()).isEqualTo(paths);
      assertThat(Arrays.stream(sizes)).allMatch(size -> size >= 1 && size <= 5000);
    }
  }

  @Test
  void aPlanSurvivesTheRoundTrip() {
    Readout crossing =
        new Readout(
            "c",
            At.of("target", 0.1),
            new Reading.Crossing(0, new double[] {0, 1}, 0.1, true),
            true);
    Experiment experiment =
        new Experiment(
            "test", new Schedule(1, 2, 3), 0.1, List.of(Cell.UNBOUNDED), List.of(crossing));
    byte[] written = Json.write(new Plan(Result.EMPTY, List.of(experiment)));
    assertThat(Json.write(Json.read(written, Plan.class))).isEqualTo(written);
  }

  @Test
  void aSumThatIsNoNumberIsRefused() {
    assertThatThrownBy(() -> new Tally(1, 1, new double[] {Double.NaN}))
        .isInstanceOf(ArithmeticException.class);
  }
}
