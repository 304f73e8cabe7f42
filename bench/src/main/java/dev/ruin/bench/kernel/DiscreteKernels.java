package dev.ruin.bench.kernel;

import dev.ruin.binomial.BinomialModel;
import dev.ruin.contract.input.Fields;
import dev.ruin.contract.input.Json;
import dev.ruin.contract.input.Limits;
import dev.ruin.nginar.NginarModel;
import dev.ruin.numerics.random.RandomStream;
import dev.ruin.spi.RiskModel;
import dev.ruin.spi.RiskProcess;
import dev.ruin.spi.RuinGrid;
import dev.ruin.spi.simulation.RuinEstimator;
import dev.ruin.spi.simulation.RuinTally;
import dev.ruin.spi.simulation.SimulationQuery;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;

/** The time of one path of the nginar and binomial estimators. */
public class DiscreteKernels extends PathBenchmark {
  private static final String EXPONENTIAL = "'claim': {'type': 'exponential', 'mean': 1}";
  private static final String PAPER = "{'alpha': 0.5, 'loading': 0.2, " + EXPONENTIAL + "}";

  private final RuinEstimator tilted = nginar(PAPER, RuinGrid.of(10, 50), 0.01);
  private final RuinEstimator controlled = nginar(PAPER, RuinGrid.of(10, 50), 0.001);
  private final RuinEstimator closeCapitals =
      nginar(
          PAPER,
          new RuinGrid(
              IntStream.range(0, 100).mapToDouble(i -> 9 + i / 100.0).toArray(), new double[] {50}),
          0.01);
  private final RuinEstimator hundredClaims =
      nginar("{'alpha': 0.995, 'loading': 0.2, " + EXPONENTIAL + "}", RuinGrid.of(2000, 50), 0.01);
  private final RuinEstimator heavy =
      nginar(
          "{'alpha': 0.5, 'loading': 0.2, 'claim': {'type': 'lomax', 'shape': 3, 'scale': 2}}",
          RuinGrid.of(1000, 50),
          0.01);
  private final RuinEstimator threeAmounts =
      estimator(
          new BinomialModel(),
          "{'claimProbability': 0.3, 'premium': 1, 'claim': {'type': 'discrete',"
              + " 'values': [1, 2, 5], 'probabilities': [0.5, 0.3, 0.2]}}",
          RuinGrid.of(5, 100),
          0.01);

  @Benchmark
  public RuinTally nginarTilted() {
    return run(tilted);
  }

  @Benchmark
  public RuinTally nginarControlled() {
    return run(controlled);
  }

  @Benchmark
  public RuinTally nginarHundredCapitals() {
    return run(closeCapitals);
  }

  @Benchmark
  public RuinTally nginarHundredsOfClaims() {
    return run(hundredClaims);
  }

  @Benchmark
  public RuinTally nginarLargestClaim() {
    return run(heavy);
  }

  @Benchmark
  public RuinTally binomialTilted() {
    return run(threeAmounts);
  }

  private static RuinEstimator nginar(String parameters, RuinGrid grid, double error) {
    return estimator(new NginarModel(), parameters, grid, error);
  }

  private static RuinEstimator estimator(
      RiskModel model, String parameters, RuinGrid grid, double error) {
    Limits limits = Limits.DEFAULT;
    RiskProcess process =
        Fields.read(Json.parse(parameters.replace('\'', '"'), limits), "", limits, model::read);
    SimulationQuery query = new SimulationQuery(grid, false, error);
    return process.simulator().orElseThrow().estimators(query, RandomStream.of(0)).get(0);
  }
}
