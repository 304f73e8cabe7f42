package dev.ruin.bench;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Time and memory of the exact methods at ten times the capital, horizon and number of lines. */
final class ExactGrowth {
  private static final String EXACT = "'method': 'exact'";
  private static final String EVER = "'infinite'";

  private final Table table =
      new Table(
          "Growth of exact work", "Case", "Tenfold", "Time", "Then", "Ratio", "Live heap", "Then");

  private ExactGrowth() {}

  static void report() {
    ExactGrowth growth = new ExactGrowth();
    for (String claim : List.of(Workloads.EXPONENTIAL, Workloads.LOGNORMAL)) {
      String law = claim.equals(Workloads.LOGNORMAL) ? "lognormal" : "exponential";
      growth.capitalAndHorizon("nginar", law, Workloads.nginar(0.5, claim, 0.2));
      growth.capitalAndHorizon("multiline", law, lines(2, claim));
      growth.row(
          "multiline",
          law + ", u = 20",
          "lines, from 10",
          n -> Workloads.ruin("multiline", lines(10 * n, claim), 20, EVER, EXACT));
    }
    growth.capitalAndHorizon("binomial", "three amounts", Workloads.THREE_CLAIMS);
  }

  private void capitalAndHorizon(String model, String law, String parameters) {
    row(
        model,
        law + ", no horizon",
        "capital, from 20",
        n -> Workloads.ruin(model, parameters, 20 * n, EVER, EXACT));
    row(
        model,
        law + ", T = 20",
        "capital, from 20",
        n -> Workloads.ruin(model, parameters, 20 * n, 20, EXACT));
    row(
        model,
        law + ", u = 20",
        "horizon, from 20",
        n -> Workloads.ruin(model, parameters, 20, 20 * n, EXACT));
  }

  private void row(String model, String name, String grown, IntFunction<String> request) {
    Runnable small = () -> Workloads.engine(model).run(request.apply(1));
    Runnable large = () -> Workloads.engine(model).run(request.apply(10));
    double before = Timing.warmMedian(0.5, 3, small);
    double after = Timing.warmMedian(0.3, 1, large);
    table.row(
        model + ", " + name,
        grown,
        Table.time(before),
        Table.time(after),
        Table.times(after / before),
        Table.size(Heap.mostLiveDuring(small)),
        Table.size(Heap.mostLiveDuring(large)));
  }

  /** Lines with different claims, one claim in a unit of time between them, and diffusion. */
  private static String lines(int count, String claim) {
    String line =
        "{'name': 'line %s', 'policyRate': %s, 'claim': %s, 'reinsurance': {'type': 'quota-share', 'retained': %s, 'loading': 0}}";
    return IntStream.range(0, count)
        .mapToObj(i -> line.formatted(i, 1.0 / count, claim, 1 - 0.5 * i / count))
        .collect(
            Collectors.joining(", ", "{'premiumRate': 1.2, 'volatility': 0.5, 'lines': [", "]}"));
  }
}
