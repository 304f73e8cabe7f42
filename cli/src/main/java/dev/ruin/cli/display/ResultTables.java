package dev.ruin.cli.display;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.ruin.contract.result.Estimate;
import dev.ruin.contract.result.Result;
import dev.ruin.contract.result.Warning;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A result as a table for each quantity, and then its warnings. */
public final class ResultTables {
  /** How much to show. */
  public enum Detail {
    /** Grids where they fit, and long tables without their middle. */
    SCREENFUL,
    /** Grids where they fit, and every value. */
    COMPACT,
    /** A row for each estimate. */
    ALL
  }

  private static final int MOST_WARNINGS = 5;

  private ResultTables() {}

  /** Each part begins with an empty line. */
  public static List<String> of(Result result, Detail detail) {
    List<String> lines = new ArrayList<>();
    List<Estimate> single = new ArrayList<>();
    List<String> tables = new ArrayList<>();
    Map<String, List<Estimate>> byQuantity =
        result.estimates().stream()
            .collect(groupingBy(Estimate::quantity, LinkedHashMap::new, toList()));
    for (List<Estimate> estimates : byQuantity.values()) {
      if (estimates.size() == 1) {
        single.addAll(estimates);
      } else {
        tables.add("");
        tables.addAll(QuantityTable.ofOne(estimates).lines(detail));
      }
    }
    if (!single.isEmpty()) {
      lines.add("");
      lines.addAll(
          QuantityTable.ofSeveral(single).lines(detail == Detail.ALL ? detail : Detail.COMPACT));
    }
    lines.addAll(tables);
    if (!result.warnings().isEmpty()) {
      lines.add("");
      result.warnings().stream()
          .collect(groupingBy(Warning::code, LinkedHashMap::new, toList()))
          .values()
          .forEach(alike -> lines.addAll(warnings(alike, detail)));
    }
    return lines;
  }

  private static List<String> warnings(List<Warning> alike, Detail detail) {
    int shown = detail == Detail.SCREENFUL ? Math.min(alike.size(), MOST_WARNINGS) : alike.size();
    List<String> lines = new ArrayList<>();
    for (Warning warning : alike.subList(0, shown)) {
      String scenario = Axes.describe(Axes.ofScenario(warning.scenario()));
      lines.add(
          "Warning (%s)%s: %s"
              .formatted(
                  warning.code(), scenario.isEmpty() ? "" : " at " + scenario, warning.message()));
    }
    if (shown < alike.size()) {
      lines.add("... and %s more like it; --all shows them.".formatted(alike.size() - shown));
    }
    return lines;
  }
}
