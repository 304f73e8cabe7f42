package dev.ruin.cli.display;

import dev.ruin.cli.display.ResultTables.Detail;
import dev.ruin.contract.result.Estimate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Estimates as one table. What all rows share goes in the title. Many estimates along two axes make
 * a grid, as a paper would print them.
 */
final class QuantityTable {
  private static final int LONGEST_LIST_BEFORE_GRID = 24;
  private static final int WIDEST_GRID = 10;
  private static final int HEAD_ROWS = 20;
  private static final int TAIL_ROWS = 10;
  private static final String SHARP = "Exact to the digits shown";

  private record Row(Map<String, String> axes, Estimate estimate) {
    String on(String axis) {
      return axes.getOrDefault(axis, "");
    }
  }

  private final String name;
  private final List<Row> rows;
  private final Map<String, String> shared = new LinkedHashMap<>();
  private final List<String> varying = new ArrayList<>();

  private QuantityTable(String name, List<Row> rows) {
    this.name = name;
    this.rows = rows;
    for (String axis : rows.stream().flatMap(r -> r.axes().keySet().stream()).distinct().toList()) {
      if (valuesOn(axis).size() == 1 && !axis.equals("quantity")) {
        shared.put(axis, rows.get(0).on(axis));
      } else {
        varying.add(axis);
      }
    }
  }

  /** The estimates of one quantity. */
  static QuantityTable ofOne(List<Estimate> estimates) {
    return new QuantityTable(
        estimates.get(0).quantity(), estimates.stream().map(e -> new Row(Axes.of(e), e)).toList());
  }

  /** Quantities that have one estimate each. */
  static QuantityTable ofSeveral(List<Estimate> estimates) {
    List<Row> rows = new ArrayList<>();
    for (Estimate estimate : estimates) {
      Map<String, String> axes = new LinkedHashMap<>(Map.of("quantity", estimate.quantity()));
      axes.putAll(Axes.of(estimate));
      rows.add(new Row(axes, estimate));
    }
    return new QuantityTable("Result", rows);
  }

  List<String> lines(Detail detail) {
    List<String> lines = new ArrayList<>();
    lines.add(name + (shared.isEmpty() ? "" : " at " + Axes.describe(shared)));
    String across = varying.stream().min(Comparator.comparing(a -> valuesOn(a).size())).orElse("");
    boolean grid =
        detail != Detail.ALL
            && varying.size() == 2
            && rows.size() > LONGEST_LIST_BEFORE_GRID
            && valuesOn(across).size() <= WIDEST_GRID
            && rows.stream().map(Row::axes).distinct().count() == rows.size();
    (grid ? grid(across, detail) : list(detail)).forEach(line -> lines.add("  " + line));
    return lines;
  }

  private List<String> list(Detail detail) {
    boolean mixed = methods().size() > 1;
    List<String> headings = new ArrayList<>(varying);
    boolean bounds = detail == Detail.ALL || !isSharp();
    headings.addAll(bounds ? List.of("value", "lower", "upper") : List.of("value"));
    if (mixed) {
      headings.add("method");
    }
    List<List<String>> cells = new ArrayList<>();
    for (Row row : rows) {
      Estimate e = row.estimate();
      List<String> line = new ArrayList<>(varying.stream().map(row::on).toList());
      line.add(Numbers.value(e));
      if (bounds) {
        line.addAll(List.of(Numbers.lower(e), Numbers.upper(e)));
      }
      if (mixed) {
        line.add(e.method());
      }
      cells.add(line);
    }
    List<String> lines = new ArrayList<>(table(headings, cells, detail));
    lines.add(
        (bounds ? "Lower to upper is " + meaning() : SHARP) + (mixed ? "." : "; " + method()));
    return lines;
  }

  private List<String> grid(String across, Detail detail) {
    String down = varying.get(1 - varying.indexOf(across));
    List<String> columns = valuesOn(across);
    Map<String, List<String>> cells = new LinkedHashMap<>();
    for (Row row : rows) {
      cells
          .computeIfAbsent(
              row.on(down), key -> prefixed(key, Collections.nCopies(columns.size(), "")))
          .set(1 + columns.indexOf(row.on(across)), Numbers.value(row.estimate()));
    }
    List<String> headings = prefixed(down + " \\ " + across, columns);
    List<String> lines = new ArrayList<>(table(headings, List.copyOf(cells.values()), detail));
    lines.add(
        (isSharp() ? SHARP : "Each has " + meaning() + ", " + largestError()) + "; " + method());
    return lines;
  }

  private static List<String> table(
      List<String> headings, List<List<String>> cells, Detail detail) {
    Table table = new Table(headings);
    int hidden = cells.size() - HEAD_ROWS - TAIL_ROWS;
    if (detail != Detail.SCREENFUL || hidden < TAIL_ROWS) {
      cells.forEach(table::add);
      return table.lines();
    }
    cells.subList(0, HEAD_ROWS).forEach(table::add);
    table.add(Collections.nCopies(headings.size(), "..."));
    cells.subList(HEAD_ROWS + hidden, cells.size()).forEach(table::add);
    String note = Numbers.count(hidden) + " rows are left out; --all shows them.";
    return Stream.concat(table.lines().stream(), Stream.of(note)).toList();
  }

  private boolean isSharp() {
    return estimates().allMatch(Numbers::isSharp);
  }

  private String meaning() {
    List<Long> paths = estimates().map(Estimate::paths).filter(Objects::nonNull).sorted().toList();
    if (paths.isEmpty()) {
      return "an error bracket";
    }
    long most = paths.get(paths.size() - 1);
    return "a 95%% interval from %s%s paths%s"
        .formatted(
            paths.get(0) == most ? "" : "up to ",
            Numbers.count(most),
            paths.size() == rows.size() ? "" : " (an error bracket where not simulated)");
  }

  private String largestError() {
    double relative =
        estimates()
            .filter(e -> Numbers.error(e) > 0)
            .mapToDouble(e -> Numbers.error(e) / Math.abs(e.value()))
            .max()
            .orElse(0);
    return Double.isFinite(relative)
        ? "at worst " + Numbers.rounded(100 * relative, 2) + "% of the value (see --all)"
        : "and a 0 may be only a bound (see --all)";
  }

  private String method() {
    return "method: " + String.join(", ", methods()) + ".";
  }

  private List<String> methods() {
    return estimates().map(Estimate::method).distinct().toList();
  }

  private Stream<Estimate> estimates() {
    return rows.stream().map(Row::estimate);
  }

  private List<String> valuesOn(String axis) {
    return rows.stream().map(row -> row.on(axis)).distinct().toList();
  }

  private static List<String> prefixed(String first, List<String> rest) {
    List<String> all = new ArrayList<>(List.of(first));
    all.addAll(rest);
    return all;
  }
}
