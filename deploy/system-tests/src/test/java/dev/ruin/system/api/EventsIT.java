package dev.ruin.system.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.system.harness.Api;
import dev.ruin.system.harness.Command;
import dev.ruin.system.harness.Requests;
import dev.ruin.system.harness.Scrape;
import dev.ruin.system.harness.TestPlatform;
import dev.ruin.system.harness.Tools;
import dev.ruin.system.harness.Waits;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class EventsIT {
  private final Api api = TestPlatform.shared().api();
  private final String id = api.submit(Requests.endless());
  private final String route = "/v1/jobs/" + id + "/events";

  @AfterEach
  void cancel() {
    api.post("/v1/jobs/" + id + "/cancel", "");
  }

  @Test
  void intervalsNarrowAndTheStreamEndsAfterTheLastState() {
    List<JsonNode> snapshots = new ArrayList<>();
    try (Stream<JsonNode> events = api.events(id)) {
      events
          .filter(job -> job.at("/result/estimates").size() == 8)
          .forEach(
              job -> {
                snapshots.add(job);
                if (width(job) < 0.7 * width(snapshots.get(0))) {
                  cancel();
                }
              });
    }

    assertThat(snapshots).extracting(EventsIT::sequence).isSorted().doesNotHaveDuplicates();
    assertThat(snapshots.get(snapshots.size() - 1)).isEqualTo(api.job(id));
    assertThat(api.job(id).path("state").asText()).isEqualTo("cancelled");
  }

  @Test
  void aLateOrReturningSubscriberGetsOnlyWhatItHasNotSeen() {
    long seen = sequence(api.job(id)) + 5;
    try (Stream<JsonNode> events = api.with("Last-Event-ID", "" + seen).events(id)) {
      assertThat(sequence(events.findFirst().orElseThrow())).isGreaterThan(seen);
    }
    cancel();
    long last = sequence(api.job(id));
    String lastEvent = "id: " + last + "\ndata: " + api.get("/v1/jobs/" + id).body() + "\n\n";

    assertThat(Command.of(Tools.require("curl"), "-sfN", api.url() + route).output())
        .isEqualTo(lastEvent);
    assertThat(api.with("Last-Event-ID", "" + seen).get(route).body()).isEqualTo(lastEvent);
    assertThat(api.with("Last-Event-ID", "" + last).get(route).statusCode()).isEqualTo(204);
  }

  @Test
  void aSubscriberThatHangsUpFreesItsPlace() {
    try (Stream<JsonNode> events = api.events(id)) {
      events.iterator().next();
      assertThat(Scrape.of(api.url()).sum("ruin_streams_open")).isPositive();
    }
    Waits.await("no stream").until(() -> Scrape.of(api.url()).sum("ruin_streams_open") == 0);
  }

  private static long sequence(JsonNode job) {
    return job.at("/progress/sequence").asLong();
  }

  private static double width(JsonNode job) {
    JsonNode estimate = job.at("/result/estimates/0");
    return estimate.path("upper").asDouble() - estimate.path("lower").asDouble();
  }
}
