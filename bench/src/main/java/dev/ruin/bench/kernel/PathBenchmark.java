package dev.ruin.bench.kernel;

import dev.ruin.numerics.random.RandomStream;
import dev.ruin.spi.simulation.RuinEstimator;
import dev.ruin.spi.simulation.RuinTally;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** How every kernel is timed, so that their nanoseconds a path can be compared. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(PathBenchmark.PATHS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public abstract class PathBenchmark {
  static final int PATHS = 2000;

  private final RandomStream random = RandomStream.of(1);

  final RuinTally run(RuinEstimator estimator) {
    RuinTally tally = new RuinTally(estimator.targets().size(), false);
    estimator.run(random, PATHS, tally);
    return tally;
  }
}
