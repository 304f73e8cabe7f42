package dev.ruin.cli.display;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.contract.result.Estimate;
import java.util.LinkedHashMap;
import java.util.Map;

/** Where an estimate stands: its swept parameters, then its coordinates, as text by name. */
final class Axes {
  private static final int WIDEST = 48;
  private static final int DIGITS = 12;

  private Axes() {}

  static Map<String, String> of(Estimate estimate) {
    Map<String, String> axes = ofScenario(estimate.scenario());
    estimate
        .at()
        .asMap()
        .forEach(
            (name, value) ->
                axes.put(
                    name,
                    value instanceof Double d ? Numbers.rounded(d, DIGITS) : value.toString()));
    return axes;
  }

  static Map<String, String> ofScenario(Map<String, JsonNode> scenario) {
    Map<String, String> axes = new LinkedHashMap<>();
    scenario.forEach((path, value) -> axes.put(path, text(value)));
    return axes;
  }

  /** Such as "capital 10, horizon 50". */
  static String describe(Map<String, String> axes) {
    return axes.entrySet().stream()
        .map(e -> e.getKey() + " " + e.getValue())
        .collect(joining(", "));
  }

  private static String text(JsonNode value) {
    if (value.isNumber()) {
      return Numbers.rounded(value.asDouble(), DIGITS);
    }
    String text = value.isTextual() ? value.asText() : value.toString().replace("\"", "");
    // Two long values may differ only in the part that is cut off.
    return text.length() <= WIDEST
        ? text
        : Printable.within(text, WIDEST) + " #%04x".formatted(text.hashCode() & 0xffff);
  }
}
