package dev.ruin.bench.kernel;

import dev.ruin.multiline.book.Book;
import dev.ruin.multiline.book.Line;
import dev.ruin.multiline.simulation.MultilineSimulator;
import dev.ruin.numerics.law.Law;
import dev.ruin.numerics.law.Laws;
import dev.ruin.numerics.random.RandomStream;
import dev.ruin.spi.RuinGrid;
import dev.ruin.spi.simulation.RuinEstimator;
import dev.ruin.spi.simulation.RuinTally;
import dev.ruin.spi.simulation.SimulationQuery;
import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;

/** The time of one path under each estimator of the multiline model. */
public class MultilineKernels extends PathBenchmark {
  private static final double FOREVER = Double.POSITIVE_INFINITY;
  private static final Book LIGHT = twoLines(Laws.exponential(8), 1);
  private static final Book HEAVY = twoLines(Laws.lomax(3, 14), 1);
  private static final Book STEADY =
      new Book(List.of(new Line("all", 1, 1, Laws.lomax(3, 2), Laws.constant(0))), 0, 1.25);

  private final RuinEstimator plain = estimator("monte-carlo", LIGHT, 5, 17, 10);
  private final RuinEstimator manyCapitals = estimator("monte-carlo", LIGHT, 5, 1000, 10);
  private final RuinEstimator manyPolicies =
      estimator("monte-carlo", twoLines(Laws.exponential(8), 1000), 5, 17, 10);
  private final RuinEstimator controlled = estimator("control-variates", LIGHT, 5, 1, 10);
  private final RuinEstimator tilted = estimator("importance-sampling", LIGHT, FOREVER, 1, 400);
  private final RuinEstimator capped = estimator("capped-importance-sampling", HEAVY, 5, 1, 1000);
  private final RuinEstimator tiltedLadder = estimator("tilted-ladder", STEADY, FOREVER, 1, 5);
  private final RuinEstimator ladder = estimator("conditional-ladder", STEADY, FOREVER, 1, 2000);
  private final RuinEstimator policyLadder =
      estimator("conditional-policy-ladder", HEAVY, FOREVER, 1, 2000);

  /** The baseline workload. Control variates take over below 17 capitals, so it has that many. */
  @Benchmark
  public RuinTally plain() {
    return run(plain);
  }

  @Benchmark
  public RuinTally plainWithThousandCapitals() {
    return run(manyCapitals);
  }

  @Benchmark
  public RuinTally plainWithThousandTimesThePolicies() {
    return run(manyPolicies);
  }

  @Benchmark
  public RuinTally controlVariates() {
    return run(controlled);
  }

  @Benchmark
  public RuinTally importanceSampling() {
    return run(tilted);
  }

  @Benchmark
  public RuinTally cappedImportanceSampling() {
    return run(capped);
  }

  @Benchmark
  public RuinTally tiltedLadder() {
    return run(tiltedLadder);
  }

  @Benchmark
  public RuinTally conditionalLadder() {
    return run(ladder);
  }

  @Benchmark
  public RuinTally conditionalPolicyLadder() {
    return run(policyLadder);
  }

  /** The capitals lie within 1% below the largest. */
  private static RuinEstimator estimator(
      String method, Book book, double horizon, int capitals, double largest) {
    double[] grid =
        IntStream.range(0, capitals)
            .mapToDouble(i -> largest * (1 - 0.01 * (capitals - 1 - i) / capitals))
            .toArray();
    SimulationQuery query =
        new SimulationQuery(new RuinGrid(grid, new double[] {horizon}), false, 0.001);
    List<RuinEstimator> found = new MultilineSimulator(book).estimators(query, RandomStream.of(2));
    if (found.size() != 1 || !found.get(0).method().equals(method)) {
      throw new IllegalStateException("This workload is no longer served by " + method + " alone");
    }
    return found.get(0);
  }

  /** With {@code split} times the policies, each that much cheaper and less likely to claim. */
  private static Book twoLines(Law motorClaim, double split) {
    return new Book(
        List.of(
            new Line("motor", 10 * split, 0.1 / split, motorClaim, Laws.exponential(1 / split)),
            new Line(
                "property", 5 * split, 0.2 / split, Laws.exponential(7), Laws.constant(2 / split))),
        3,
        0);
  }
}
