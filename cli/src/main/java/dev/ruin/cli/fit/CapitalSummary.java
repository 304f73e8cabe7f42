package dev.ruin.cli.fit;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ruin.cli.display.Numbers;
import dev.ruin.cli.display.Table;
import dev.ruin.contract.input.Json;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How far the capital rests on the fit, in the file's money. */
public final class CapitalSummary {
  private static final int DIGITS = 4;

  private CapitalSummary() {}

  /** From a fit and the finished jobs of its comparison and its bootstrap. */
  public static JsonNode of(JsonNode fit, JsonNode comparison, @Nullable JsonNode bootstrap) {
    double unit = fit.at("/assumptions/moneyUnit").asDouble();
    JsonNode compared = fit.at("/comparison/laws");
    ObjectNode summary = Json.MAPPER.createObjectNode().put("job", comparison.path("id").asText());
    ArrayNode laws = summary.putArray("laws");
    double[] capitals = capitals(comparison, compared.size(), unit);
    for (int i = 0; i < capitals.length; i++) {
      ObjectNode law = compared.get(i).deepCopy();
      laws.add(Double.isFinite(capitals[i]) ? law.put("capital", capitals[i]) : law);
    }
    ArrayNode warnings = summary.putArray("warnings");
    for (JsonNode warning : comparison.at("/result/warnings")) {
      String law = compared.path(warning.at("/scenario/index").asInt(-1)).path("name").asText();
      String message = (law.isEmpty() ? "" : "(" + law + ") ") + warning.path("message").asText();
      warnings.addObject().put("code", warning.path("code").asText()).put("message", message);
    }
    if (bootstrap != null) {
      double[] draws = capitals(bootstrap, fit.at("/bootstrap/draws").asInt(), unit);
      Arrays.sort(draws);
      int rank = fit.at("/bootstrap/rank").asInt();
      ObjectNode interval =
          summary.putObject("bootstrap").put("job", bootstrap.path("id").asText());
      putIfFinite(interval.put("draws", draws.length), "lower", draws[rank - 1]);
      putIfFinite(interval, "upper", draws[draws.length - rank]);
    }
    return summary;
  }

  /** Of a fit whose {@code capital} is such a summary. */
  public static List<String> lines(JsonNode fit) {
    JsonNode summary = fit.path("capital");
    String chosen = fit.at("/assumptions/law").asText();
    Table table = new Table(List.of("claim law", "capital", ""));
    for (JsonNode law : summary.path("laws")) {
      String name = law.path("name").asText();
      String remark = law.path("plausible").asBoolean() ? "" : "fits far worse";
      table.add(List.of(name, shown(law.path("capital")), name.equals(chosen) ? "chosen" : remark));
    }
    List<String> lines = new ArrayList<>();
    lines.add(fit.at("/request/labels/title").asText().replaceFirst(", in units of .*", ""));
    lines.addAll(table.lines());
    JsonNode interval = summary.path("bootstrap");
    if (interval.isObject()) {
      lines.add(
          "95%% bootstrap interval under the chosen law: %s to %s (%s draws)"
              .formatted(
                  shown(interval.path("lower")),
                  shown(interval.path("upper")),
                  interval.path("draws")));
    }
    lines.addAll(FitSummary.warnings(summary.path("warnings")));
    return lines;
  }

  /** By scenario. One with no estimate has a target that no capital reaches. */
  private static double[] capitals(JsonNode job, int scenarios, double unit) {
    double[] capitals = new double[scenarios];
    Arrays.fill(capitals, Double.POSITIVE_INFINITY);
    for (JsonNode estimate : job.at("/result/estimates")) {
      if (estimate.path("quantity").asText().equals("requiredCapital")) {
        capitals[estimate.at("/scenario/index").asInt()] = unit * estimate.path("value").asDouble();
      }
    }
    return capitals;
  }

  private static void putIfFinite(ObjectNode object, String name, double value) {
    if (Double.isFinite(value)) {
      object.put(name, value);
    }
  }

  private static String shown(JsonNode capital) {
    return capital.isNumber()
        ? FitSummary.amount(Double.parseDouble(Numbers.rounded(capital.asDouble(), DIGITS)))
        : "infinite";
  }
}
