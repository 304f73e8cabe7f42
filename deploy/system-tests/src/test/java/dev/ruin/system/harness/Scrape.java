package dev.ruin.system.harness;

import java.net.URI;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The samples that a service shows to Prometheus, one line each. */
public record Scrape(List<String> samples) {
  private static final Pattern LABEL = Pattern.compile("[{,](\\w+)=\"");

  public static Scrape of(URI service) {
    String text = new Api(service).get("/q/metrics").body();
    return new Scrape(text.lines().filter(l -> !l.isBlank() && !l.startsWith("#")).toList());
  }

  /** The sum of a metric over its labels; 0 if it has no sample. */
  public double sum(String metric) {
    return named(metric).stream()
        .map(line -> line.replaceFirst("^\\w+(\\{.*?\",?\\})? ", "").split(" ", 2)[0])
        .mapToDouble(Double::parseDouble)
        .sum();
  }

  public List<String> named(String metric) {
    return samples.stream()
        .filter(line -> line.startsWith(metric + "{") || line.startsWith(metric + " "))
        .toList();
  }

  public Set<String> labelsOf(String metric) {
    return named(metric).stream()
        .flatMap(line -> LABEL.matcher(line).results())
        .map(label -> label.group(1))
        .collect(Collectors.toSet());
  }
}
