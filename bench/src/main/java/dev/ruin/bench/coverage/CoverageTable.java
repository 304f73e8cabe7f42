package dev.ruin.bench.coverage;

import static dev.ruin.bench.Workloads.EXPONENTIAL;
import static dev.ruin.bench.Workloads.THREE_CLAIMS;
import static dev.ruin.bench.Workloads.TWO_LINES;
import static dev.ruin.bench.Workloads.classical;
import static dev.ruin.bench.Workloads.lomax;
import static dev.ruin.bench.Workloads.nginar;
import static dev.ruin.bench.Workloads.twoLines;
import static dev.ruin.bench.coverage.Case.EVER;
import static dev.ruin.bench.coverage.Case.RUIN;

import dev.ruin.bench.Table;
import dev.ruin.bench.Workloads;
import java.util.List;
import java.util.stream.Stream;

/** How often each estimator's 95% interval holds the exact value, stopping rule included. */
public final class CoverageTable {
  private static final int SEEDS = 1000;
  private static final String SURVIVAL = "survivalProbability";
  private static final String TIME = "meanRuinTime";

  private CoverageTable() {}

  public static void report() {
    Table table =
        new Table(
            "Coverage over 1,000 seeds", "Model", "Estimator", "Case", "Exact", "Asked", "Covered");
    Stream.of(nginarCases(), binomialCases(), multilineCases())
        .flatMap(List::stream)
        .toList()
        .parallelStream()
        .map(each -> each.measure(SEEDS))
        .forEachOrdered(table::row);
  }

  private static List<Case> nginarCases() {
    String model = "nginar";
    String paper = nginar(0.5, EXPONENTIAL, 0.2);
    String heavy = nginar(0.5, lomax(3, 2), 0.2);
    String limited =
        nginar(0.5, "{'type': 'lomax', 'shape': 2.5, 'scale': 1.5, 'limit': 300}", 0.2);
    return List.of(
        new Case(model, "Lomax 3", heavy, 3, 10, RUIN, 0.018),
        new Case(model, "exponential", paper, 3, 8, RUIN, 0.0049),
        new Case(model, "exponential", paper, 150, 100, RUIN, 0.05),
        new Case(model, "R is no root", nginar(0.5, EXPONENTIAL, 3), 60, EVER, RUIN, 0.09),
        new Case(model, "Lomax 3", heavy, 300, 10, RUIN, 0.025),
        new Case(model, "Lomax 3", nginar(0.25, lomax(3, 2), 2), 50, EVER, RUIN, 0.03),
        new Case(model, "Lomax 1.5", nginar(0.25, lomax(1.5, 2), 9), 200, EVER, RUIN, 0.03),
        new Case(model, "Lomax limited to 300", limited, 350, 10, RUIN, 0.1));
  }

  private static List<Case> binomialCases() {
    String model = "binomial";
    String losing = Workloads.threeClaims(0.7);
    return List.of(
        new Case(model, "three amounts", THREE_CLAIMS, 83, EVER, RUIN, 0.007),
        new Case(model, "three amounts", THREE_CLAIMS, 20, 50, TIME, 0.025),
        new Case(model, "no net profit", losing, 10, 100, SURVIVAL, 0.08));
  }

  private static List<Case> multilineCases() {
    String model = "multiline";
    String lognormal = twoLines("{'type': 'lognormal', 'meanlog': 1.6, 'sdlog': 0.9}");
    String heavy = twoLines(lomax(3, 14));
    String steady = classical(lomax(3, 2), 1.25);
    String weibull = classical("{'type': 'weibull', 'shape': 0.5, 'scale': 1}", 2.4);
    return List.of(
        new Case(model, "no net profit", classical(EXPONENTIAL, 0.9), 5, 20, "ruinByClaim", 0.03),
        new Case(model, "two lines", TWO_LINES, 10, 5, RUIN, 0.008),
        new Case(model, "two lines", TWO_LINES, 10, 5, RUIN, 0.004),
        new Case(model, "two lines, Lomax 3", heavy, 10, 5, RUIN, 0.015),
        new Case(model, "two lines", TWO_LINES, 400, EVER, RUIN, 0.01),
        new Case(model, "two lines", TWO_LINES, 200, 2, RUIN, 0.05),
        new Case(model, "two lines", TWO_LINES, 10, EVER, TIME, 0.05),
        new Case(model, "no net profit", classical(EXPONENTIAL, 0.4), 5, 40, SURVIVAL, 0.06),
        new Case(model, "two lines, lognormal", lognormal, 100, EVER, RUIN, 0.03),
        new Case(model, "two lines, Lomax 3", heavy, 1000, 5, RUIN, 0.03),
        new Case(model, "steady, Weibull 0.5", weibull, 550, EVER, RUIN, 0.03),
        new Case(model, "steady, Lomax 3", steady, 100, EVER, RUIN, 0.015),
        new Case(model, "steady, Lomax 3", steady, 2000, EVER, RUIN, 0.006),
        new Case(model, "two lines, Lomax 3", heavy, 2000, EVER, RUIN, 0.025),
        new Case(model, "two lines, Lomax 1.5", twoLines(lomax(1.5, 3.5)), 30, EVER, RUIN, 0.04));
  }
}
