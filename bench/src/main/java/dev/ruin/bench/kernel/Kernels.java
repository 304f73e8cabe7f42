package dev.ruin.bench.kernel;

import dev.ruin.bench.Table;
import java.util.Collection;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the JMH benchmarks of this package. */
public final class Kernels {
  private Kernels() {}

  public static void report() throws RunnerException {
    String own = Kernels.class.getPackageName() + ".";
    Collection<RunResult> results =
        new Runner(
                new OptionsBuilder()
                    .include(own)
                    .verbosity(VerboseMode.SILENT)
                    .shouldFailOnError(true)
                    .build())
            .run();
    Table table = new Table("Kernels", "Benchmark", "Nanoseconds a path");
    for (RunResult result : results) {
      table.row(
          "`" + result.getParams().getBenchmark().substring(own.length()) + "`",
          Table.number(result.getPrimaryResult().getScore()));
    }
  }
}
