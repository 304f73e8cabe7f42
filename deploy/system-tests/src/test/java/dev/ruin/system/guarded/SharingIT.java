package dev.ruin.system.guarded;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.local.Service;
import dev.ruin.system.harness.Api;
import dev.ruin.system.harness.Command;
import dev.ruin.system.harness.Scrape;
import dev.ruin.system.harness.Tools;
import dev.ruin.system.harness.Waits;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Limits and fair turns, on a worker with one thread in each lane. */
class SharingIT {
  private final Guarded guarded = Guarded.get();
  private final Api greedy = guarded.newTenant();
  private final Api modest = guarded.newTenant();

  @AfterEach
  void cancel() {
    Guarded.cancelAll(greedy);
  }

  @Test
  void aShortJobPassesLongWorkAndACancelFreesItsThread() {
    String sleeper = greedy.submit(TrickModel.exact("sleep"));
    Waits.await("a busy long lane").until(() -> busy("long") == 1);

    assertThat(greedy.result(greedy.submit(TrickModel.exact("none"))).path("estimates")).hasSize(2);
    assertThat(greedy.job(sleeper).path("state").asText()).isEqualTo("running");

    greedy.post("/v1/jobs/" + sleeper + "/cancel", "");
    Waits.await("a free long lane").until(() -> busy("long") == 0);
    Waits.await("no backlog")
        .until(
            () ->
                Scrape.of(greedy.url()).named("ruin_backlog").stream()
                    .filter(line -> line.contains("tricks"))
                    .allMatch(line -> line.endsWith(" 0.0")));
  }

  @Test
  void aFloodGetsNoMoreTurnsThanAnotherTenantsOneJob() {
    for (int i = 0; i < Guarded.OPEN_JOBS; i++) {
      greedy.submit(TrickModel.simulated("none", 1e-6));
    }
    long before = steps(greedy);
    modest.result(modest.submit(TrickModel.simulated("none", 0.003)));
    long flood = steps(greedy) - before;

    // Turns by job and not by tenant would give the flood twelve times as many.
    assertThat(flood).isBetween(steps(modest) / 4, steps(modest) * 4);
  }

  @Test
  void openJobsAreLimitedForEachTenant() {
    Api keyed = greedy.with("Idempotency-Key", "first");
    String first = keyed.submit(TrickModel.exact("sleep"));
    for (int i = 1; i < Guarded.OPEN_JOBS; i++) {
      greedy.submit(TrickModel.exact("sleep"));
    }

    assertTooMany(greedy.post("/v1/jobs", TrickModel.exact("none")), Guarded.OPEN_JOBS);
    assertThat(keyed.submit(TrickModel.exact("sleep"))).isEqualTo(first);
    modest.result(modest.submit(TrickModel.exact("none")));
    greedy.post("/v1/jobs/" + first + "/cancel", "");
    greedy.result(greedy.submit(TrickModel.exact("none")));
  }

  @Test
  void streamsAreLimitedForEachTenant() {
    String id = greedy.submit(TrickModel.exact("sleep"));
    List<Stream<JsonNode>> open =
        Stream.generate(() -> greedy.events(id)).limit(Guarded.STREAMS).toList();

    assertTooMany(greedy.get("/v1/jobs/" + id + "/events"), Guarded.STREAMS);
    assertThat(modest.events(modest.submit(TrickModel.exact("none")))).isNotEmpty();
    open.forEach(Stream::close);
  }

  @Test
  void aQuietStreamHasHeartbeats() {
    String id = greedy.submit(TrickModel.exact("sleep"));
    String login = "Authorization: " + greedy.headers().get("Authorization");
    try (Command.Running curl =
        Command.of(
                Tools.require("curl"),
                "-sN",
                "-H",
                login,
                greedy.url() + "/v1/jobs/" + id + "/events")
            .start()) {
      Waits.await("two heartbeats")
          .until(() -> curl.out().contains(": heartbeat\n\n: heartbeat\n\n"));
    }
  }

  @Test
  void aLimitIsASetting() {
    String sweep = "{\"sweep\": {\"trick\": [\"a\", \"b\", \"c\", \"d\"]},";
    HttpResponse<String> answer =
        greedy.post("/v1/jobs", TrickModel.exact("none").replaceFirst("\\{", sweep));

    assertThat(answer.statusCode()).isEqualTo(422);
    assertThat(answer.body()).contains("the limit is 3");
  }

  @Test
  void anEndedJobIsKeptForTheRetentionAndAnOpenOneForGood() {
    String open = greedy.submit(TrickModel.exact("sleep"));
    String ended = greedy.submit(TrickModel.exact("none"));
    greedy.result(ended);
    Service forgetful = guarded.platform.addGateway().with(Map.of("RUIN_JOBS_RETENTION", "1s"));
    try {
      forgetful.start().awaitReady();
      Waits.await("its deletion").until(() -> greedy.get("/v1/jobs/" + ended).statusCode() == 404);
    } finally {
      forgetful.stop();
    }
    assertThat(greedy.job(open).path("state").asText()).isEqualTo("running");
  }

  private int busy(String lane) {
    return (int)
        new Scrape(
                Scrape.of(guarded.worker.url()).samples().stream()
                    .filter(line -> line.contains('"' + lane + '"'))
                    .toList())
            .sum("ruin_worker_busy_threads");
  }

  /** A job's sequence rises by one with each shard. */
  private static long steps(Api tenant) {
    return Api.json(tenant.get("/v1/jobs").body()).findValues("sequence").stream()
        .mapToLong(JsonNode::asLong)
        .sum();
  }

  private static void assertTooMany(HttpResponse<String> answer, int limit) {
    assertThat(answer.statusCode()).isEqualTo(429);
    assertThat(answer.headers().firstValue("Retry-After")).isPresent();
    assertThat(answer.body()).contains("the limit is " + limit);
  }
}
