package dev.ruin.cli.fit;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.cli.display.Numbers;
import dev.ruin.cli.display.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The report of a fit, as lines of text. */
public final class FitSummary {
  private static final int DIGITS = 6;

  private FitSummary() {}

  public static List<String> lines(JsonNode fit) {
    List<String> lines = new ArrayList<>(file(fit));
    lines.add("");
    lines.addAll(laws(fit));
    if (!fit.path("lines").isEmpty()) {
      lines.add("");
      lines.addAll(businessLines(fit.path("lines")));
    }
    lines.add("");
    lines.addAll(counts(fit.path("counts")));
    lines.add("");
    lines.addAll(assumptions(fit.path("assumptions")));
    lines.addAll(warnings(fit.path("warnings")));
    return lines;
  }

  static List<String> warnings(JsonNode warnings) {
    List<String> lines = new ArrayList<>();
    for (JsonNode warning : warnings) {
      lines.add("");
      lines.add(
          "Warning " + warning.path("code").asText() + ": " + warning.path("message").asText());
    }
    return lines;
  }

  /** With thousands separators when large, where the fraction no longer matters. */
  static String amount(double value) {
    return value >= 1e5 && value < 1e15
        ? Numbers.count(Math.round(value))
        : Numbers.rounded(value, DIGITS);
  }

  private static List<String> file(JsonNode fit) {
    JsonNode file = fit.path("file");
    List<String> lines = new ArrayList<>();
    lines.add(
        "%s claims from %s to %s, %s in all"
            .formatted(
                Numbers.count(fit.path("claims").asLong()),
                fit.path("firstDate").asText(),
                fit.path("lastDate").asText(),
                amount(fit.path("total").asDouble())));
    lines.add(
        "Read as %s: dates in %s, amounts in %s%s"
            .formatted(
                file.path("format").asText(),
                file.path("dateColumn"),
                file.path("amountColumn"),
                file.has("lineColumn") ? ", lines in " + file.path("lineColumn") : ""));
    file.path("notes").forEach(note -> lines.add(note.asText()));
    return lines;
  }

  private static List<String> laws(JsonNode fit) {
    Table table = new Table(List.of("law", "parameters", "log-likelihood", "AIC", "KS", "mean"));
    for (JsonNode ranked : fit.path("laws")) {
      table.add(
          List.of(
              ranked.at("/law/type").asText(),
              parameters(ranked.path("law")),
              fixed(ranked.path("logLikelihood")),
              fixed(ranked.path("aic")),
              fixed(ranked.path("ksDistance")),
              ranked.has("mean") ? amount(ranked.path("mean").asDouble()) : "infinite"));
    }
    JsonNode empirical = fit.path("empirical");
    String largest = "largest " + amount(empirical.path("largest").asDouble());
    table.add(List.of("empirical", largest, "", "", "", amount(empirical.path("mean").asDouble())));
    List<String> lines = new ArrayList<>(table.lines());
    if (!fit.path("notFitted").isEmpty()) {
      String types =
          fit.path("notFitted").valueStream().map(JsonNode::asText).collect(joining(", "));
      lines.add("The likelihood has no maximum for: " + types);
    }
    return lines;
  }

  private static List<String> businessLines(JsonNode lines) {
    Table table = new Table(List.of("line", "claims", "total", "law", "parameters"));
    for (JsonNode line : lines) {
      String type = line.path("law").asText();
      table.add(
          List.of(
              line.path("name").asText(),
              Numbers.count(line.path("claims").asLong()),
              amount(line.path("total").asDouble()),
              type,
              line.path("laws")
                  .valueStream()
                  .filter(ranked -> ranked.at("/law/type").asText().equals(type))
                  .map(ranked -> parameters(ranked.path("law")))
                  .collect(joining())));
    }
    return table.lines();
  }

  private static List<String> counts(JsonNode counts) {
    List<String> lines = new ArrayList<>();
    lines.add(
        "Claims a %s: mean %s, variance %s, over %s periods"
            .formatted(
                counts.path("period").asText(),
                Numbers.rounded(counts.path("mean").asDouble(), 4),
                Numbers.rounded(counts.path("variance").asDouble(), 4),
                counts.path("values").size()));
    Map<String, String> estimates = new LinkedHashMap<>();
    for (JsonNode figure : counts.path("estimates")) {
      String text = figure.path("name").asText() + " " + amount(figure.path("value").asDouble());
      estimates.merge(figure.path("of").asText(), text, (a, b) -> a + ", " + b);
    }
    estimates.forEach((of, text) -> lines.add("  " + of + ": " + text));
    return lines;
  }

  private static List<String> assumptions(JsonNode assumed) {
    List<String> lines = new ArrayList<>();
    lines.add(
        "The request assumes a premium of %s a year (a loading of %s%%). Claim law: %s."
            .formatted(
                amount(assumed.path("annualPremium").asDouble()),
                Numbers.rounded(100 * assumed.path("loading").asDouble(), 3),
                assumed.path("law").asText()));
    double unit = assumed.path("moneyUnit").asDouble();
    if (unit != 1) {
      lines.add("Its amounts, and its capital, are in units of " + amount(unit) + ".");
    }
    return lines;
  }

  private static String parameters(JsonNode law) {
    return law.propertyStream()
        .filter(field -> field.getValue().isNumber())
        .map(field -> field.getKey() + " " + Numbers.rounded(field.getValue().asDouble(), DIGITS))
        .collect(joining(", "));
  }

  private static String fixed(JsonNode number) {
    return String.format(Locale.ROOT, "%.3f", number.asDouble());
  }
}
