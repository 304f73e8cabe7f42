package dev.ruin.system.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.system.harness.Api;
import dev.ruin.system.harness.Checkout;
import dev.ruin.system.harness.Command;
import dev.ruin.system.harness.Requests;
import dev.ruin.system.harness.Scrape;
import dev.ruin.system.harness.TestPlatform;
import dev.ruin.system.harness.Tools;
import dev.ruin.system.harness.Waits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MonitoringIT {
  private static final Path FOLDER = Checkout.ROOT.resolve("deploy/monitoring");

  /** Function names are followed by a bracket; metric names have an underscore and are not. */
  private static final Pattern METRIC = Pattern.compile("(?<![$\\w])([a-z]+_\\w+)\\b(?!\\()");

  private static final Pattern MATCHED_LABEL = Pattern.compile("(\\w+)[=!]~?\"");
  private static final Pattern GROUPED_LABELS = Pattern.compile("by \\(([^)]*)\\)");

  private final JsonNode alerts =
      Yaml.documents(Checkout.read(FOLDER.resolve("alerts.yml"))).get(0);
  private final JsonNode dashboard = Api.json(Checkout.read(FOLDER.resolve("dashboard.json")));

  @Test
  void promtoolPassesTheRulesAndTheirTests() {
    String promtool = Tools.require("promtool");
    Command.of(promtool, "check", "rules", "alerts.yml").in(FOLDER).output();
    Command.of(promtool, "test", "rules", "alerts.test.yml").in(FOLDER).output();
  }

  @Test
  void promtoolParsesTheDashboardsQueries() throws IOException {
    List<Map<String, String>> rules =
        dashboard.findValuesAsText("expr").stream()
            .map(
                query -> Map.of("record", "panel", "expr", query.replace("$__rate_interval", "5m")))
            .toList();
    Path file = Checkout.scratch("dashboard").resolve("rules.yml");
    Files.writeString(
        file,
        Yaml.MAPPER.writeValueAsString(
            Map.of("groups", List.of(Map.of("name", "a", "rules", rules)))));
    Command.of(Tools.require("promtool"), "check", "rules", "--lint=none", file).output();
  }

  @Test
  void everyAlertHasATestAndInstructions() {
    List<String> names = alerts.findValuesAsText("alert");
    assertThat(Checkout.read(FOLDER.resolve("alerts.test.yml"))).contains(names);
    assertThat(Checkout.read(Path.of("docs/operations.md"))).contains(names);
  }

  @Test
  void everyQueryUsesNamesAndLabelsThatAreReallyScraped() {
    TestPlatform platform = TestPlatform.shared();
    platform.api().result(platform.api().submit(Requests.simulation(1, 0.003)));
    List<String> queries = new ArrayList<>(dashboard.findValuesAsText("expr"));
    queries.addAll(alerts.findValuesAsText("expr"));
    queries.add(dashboard.at("/templating/list/1/query").asText());

    Waits.await("the job's metrics")
        .until(() -> !scrape(platform).named("ruin_job_duration_seconds_bucket").isEmpty());
    Scrape scraped = scrape(platform);
    for (String query : queries) {
      List<String> labels =
          Stream.concat(
                  found(MATCHED_LABEL, query),
                  found(GROUPED_LABELS, query).flatMap(list -> Stream.of(list.split(", "))))
              .toList();
      assertThat(found(METRIC, query))
          .as(query)
          .isNotEmpty()
          .allSatisfy(
              metric -> {
                assertThat(scraped.named(metric)).as(metric).isNotEmpty();
                assertThat(labels).as(metric).isSubsetOf(scraped.labelsOf(metric));
              });
    }
    assertThat(scraped.named("http_server_requests_seconds_count"))
        .anyMatch(sample -> sample.contains("uri=\"/v1/jobs\""));
    assertThat(scraped.sum("ruin_paths_total")).isPositive();
    assertThat(scraped.sum("ruin_kafka_up")).isEqualTo(1);
  }

  private static Scrape scrape(TestPlatform platform) {
    return new Scrape(
        Stream.of("gateway", "model-" + Requests.MODEL)
            .flatMap(name -> Scrape.of(platform.service(name).url()).samples().stream())
            .toList());
  }

  private static Stream<String> found(Pattern pattern, String text) {
    return pattern.matcher(text).results().map(match -> match.group(1));
  }
}
