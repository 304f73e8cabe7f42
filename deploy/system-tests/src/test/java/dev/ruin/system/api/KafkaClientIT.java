package dev.ruin.system.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.system.harness.Api;
import dev.ruin.system.harness.Command;
import dev.ruin.system.harness.Requests;
import dev.ruin.system.harness.TestPlatform;
import dev.ruin.system.harness.Tools;
import dev.ruin.system.harness.Waits;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** Through kcat alone. */
class KafkaClientIT {
  private final TestPlatform platform = TestPlatform.shared();
  private final String key = UUID.randomUUID().toString();

  @Test
  void aRepeatedRecordStartsOneJobWhoseChangesAppearInOrder() {
    produce(Requests.quick());
    produce(Requests.quick());
    // One partition holds all three, so the refusal comes after both.
    produce(Requests.simulation(2, 0.02));
    List<JsonNode> records = awaitEnds(2);

    List<JsonNode> job =
        records.stream().filter(record -> record.path("model").asText().equals("nginar")).toList();
    assertThat(job).extracting(record -> record.path("id")).containsOnly(job.get(0).path("id"));
    assertThat(job.stream().map(record -> record.path("state").asText()).distinct())
        .containsExactly("queued", "running", "succeeded");
    assertThat(job).last().isEqualTo(platform.api().job(job.get(0).path("id").asText()));
    assertThat(records)
        .anySatisfy(
            record -> assertThat(record.at("/error/detail").asText()).contains("request differs"));
    records.forEach(record -> OpenApi.of(platform.api()).check("Job", record));
  }

  @Test
  void aBadRecordIsRefusedAndLeavesItsKeyFree() {
    produce("{\"model\": ");
    assertThat(awaitEnds(1).get(0).at("/error/detail").asText()).contains("Broken JSON at line 1");

    produce(Requests.quick());
    assertThat(awaitEnds(2))
        .extracting(record -> record.path("state").asText())
        .contains("succeeded");
  }

  private void produce(String request) {
    Command.of(
            Tools.require("kcat"), "-b", platform.kafka(), "-P", "-t", "ruin.requests", "-k", key)
        .input(request.replace('\n', ' '))
        .output();
  }

  private List<JsonNode> awaitEnds(int jobs) {
    return Waits.await("jobs on ruin.jobs")
        .until(this::consume, all -> all.stream().filter(Api::hasEnded).count() >= jobs);
  }

  private List<JsonNode> consume() {
    return Command.of(
            Tools.require("kcat"),
            "-b",
            platform.kafka(),
            "-C",
            "-t",
            "ruin.jobs",
            "-o",
            "-50",
            "-e",
            "-q")
        .output()
        .lines()
        .filter(line -> line.contains("\"key\":\"" + key + "\""))
        .map(Api::json)
        .toList();
  }
}
