package dev.ruin.cli.display;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.contract.result.Estimate;
import java.util.Comparator;

/** A running job in one line: how far it is, and its least certain estimate. */
public final class ProgressLine {
  private ProgressLine() {}

  public static String withBar(JsonNode job, int columns) {
    int width = columns >= 110 ? 20 : 10;
    int filled = percent(job) * width / 100;
    return "[" + "#".repeat(filled) + "-".repeat(width - filled) + "] " + plain(job);
  }

  public static String plain(JsonNode job) {
    if (job.path("state").asText().equals("queued")) {
      return "queued, waiting for a worker";
    }
    return "%s%% %s"
        .formatted(
            percent(job),
            JobReport.result(job).estimates().stream()
                .max(Comparator.comparingDouble(ProgressLine::uncertainty))
                .map(ProgressLine::describe)
                .orElse("running"));
  }

  static int percent(JsonNode job) {
    return (int) Math.max(0, Math.min(100, 100 * job.at("/progress/fraction").asDouble()));
  }

  private static double uncertainty(Estimate estimate) {
    return estimate.value() == 0 ? 0 : Numbers.error(estimate) / Math.abs(estimate.value());
  }

  private static String describe(Estimate estimate) {
    String where = Axes.describe(Axes.of(estimate));
    return "%s %s ± %s%s"
        .formatted(
            estimate.quantity(),
            Numbers.value(estimate),
            Numbers.rounded(Numbers.error(estimate), 2),
            where.isEmpty() ? "" : " at " + where);
  }
}
