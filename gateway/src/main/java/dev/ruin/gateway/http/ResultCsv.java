package dev.ruin.gateway.http;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.contract.result.Estimate;
import dev.ruin.contract.result.Result;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A result as RFC 4180 CSV: one row an estimate, with a column for each coordinate and sweep. */
final class ResultCsv {
  /** Spreadsheets run a cell that starts with one of these as a formula. */
  private static final String FORMULA_STARTS = "=+-@\t\r\n";

  private ResultCsv() {}

  static String of(Result result) {
    Set<String> coordinates = new LinkedHashSet<>();
    Set<String> swept = new LinkedHashSet<>();
    for (Estimate estimate : result.estimates()) {
      coordinates.addAll(estimate.at().asMap().keySet());
      swept.addAll(estimate.scenario().keySet());
    }
    StringBuilder csv = new StringBuilder();
    List<@Nullable Object> header = new ArrayList<>(List.of("quantity"));
    swept.forEach(path -> header.add("scenario." + path));
    header.addAll(coordinates);
    header.addAll(List.of("value", "lower", "upper", "method", "paths"));
    append(csv, header);
    for (Estimate estimate : result.estimates()) {
      Map<String, Object> at = estimate.at().asMap();
      List<@Nullable Object> row = new ArrayList<>(List.of(estimate.quantity()));
      swept.forEach(path -> row.add(plain(estimate.scenario().get(path))));
      coordinates.forEach(coordinate -> row.add(at.get(coordinate)));
      row.addAll(List.of(estimate.value(), estimate.lower(), estimate.upper(), estimate.method()));
      row.add(estimate.paths());
      append(csv, row);
    }
    return csv.toString();
  }

  private static @Nullable Object plain(@Nullable JsonNode value) {
    if (value == null) {
      return null;
    }
    return value.isNumber()
        ? value.numberValue()
        : value.isTextual() ? value.asText() : value.toString();
  }

  private static void append(StringBuilder csv, List<@Nullable Object> row) {
    csv.append(row.stream().map(ResultCsv::cell).collect(Collectors.joining(","))).append("\r\n");
  }

  private static String cell(@Nullable Object value) {
    if (!(value instanceof String text)) {
      return Objects.toString(value, "");
    }
    String start = text.stripLeading().isEmpty() ? text : text.stripLeading();
    boolean formula =
        !text.isEmpty()
            && (FORMULA_STARTS.indexOf(text.charAt(0)) >= 0
                || FORMULA_STARTS.indexOf(start.charAt(0)) >= 0);
    String safe = formula ? "'" + text : text;
    // Semicolons and tabs separate cells in some locales.
    return safe.chars().anyMatch(c -> "\",;\t\r\n".indexOf(c) >= 0)
        ? '"' + safe.replace("\"", "\"\"") + '"'
        : safe;
  }
}
