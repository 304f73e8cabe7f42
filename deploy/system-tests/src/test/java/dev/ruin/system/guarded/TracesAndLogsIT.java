package dev.ruin.system.guarded;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ruin.system.harness.Api;
import dev.ruin.system.harness.Checkout;
import dev.ruin.system.harness.Waits;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class TracesAndLogsIT {
  private final Guarded guarded = Guarded.get();

  @Test
  void oneTraceGoesFromTheRequestThroughKafkaToTheShards() {
    String trace = UUID.randomUUID().toString().replace("-", "");
    Api api = guarded.newTenant();
    api.result(
        api.with("traceparent", "00-" + trace + "-00f067aa0ba902b7-01")
            .submit(TrickModel.simulated("none", 0.01)));

    List<Collector.Span> spans =
        Waits.await("the spans")
            .until(
                () -> guarded.collector.of(trace),
                all ->
                    all.stream()
                        .map(Collector.Span::name)
                        .toList()
                        .containsAll(List.of("POST /v1/jobs", "submit", "plan", "shard")));
    Map<String, String> names =
        spans.stream().collect(Collectors.toMap(Collector.Span::id, Collector.Span::name));
    assertThat(
            spans.stream()
                .map(span -> names.getOrDefault(span.parent(), "client") + " > " + span.name()))
        .containsOnly(
            "client > POST /v1/jobs", "POST /v1/jobs > submit", "submit > plan", "submit > shard");
  }

  @Test
  void jsonLogsCarryTheJobsId() {
    Api api = guarded.newTenant();
    String id = api.submit(TrickModel.exact("throw"));

    for (Path log : List.of(guarded.gateway.log(), guarded.worker.log())) {
      String line =
          Waits.await("a line in " + log)
              .until(
                  () -> Checkout.read(log).lines().filter(each -> each.contains(id)).findFirst(),
                  Optional::isPresent)
              .orElseThrow();
      assertThat(Api.json(line).at("/mdc/job").asText()).isEqualTo(id);
    }
  }

  @Test
  void aHealthyStartPrintsNoWarning() {
    assertThat(guarded.startLog.stream().filter(line -> line.startsWith("{")))
        .isNotEmpty()
        .allSatisfy(line -> assertThat(Api.json(line).path("level").asText()).isEqualTo("INFO"));
  }
}
