package dev.ruin.system.fault;

import static java.util.concurrent.CompletableFuture.supplyAsync;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.local.DataFolder;
import dev.ruin.local.Service;
import dev.ruin.system.harness.Api;
import dev.ruin.system.harness.Requests;
import dev.ruin.system.harness.TestPlatform;
import dev.ruin.system.harness.Waits;
import java.io.UncheckedIOException;
import java.net.http.HttpResponse;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * 1,000 jobs through 50 random kills, from a client that retries blindly. It takes minutes, so its
 * name keeps it out of the ordinary build; docs/guarantees.md has the command.
 */
class Soak {
  private static final int KILLS = Integer.getInteger("soak.kills", 50);
  private static final int JOBS_A_KILL = 20;
  private static final long SEED = Long.getLong("soak.seed", System.currentTimeMillis());

  private final Random random = new Random(SEED);
  private final ExecutorService clients = Executors.newCachedThreadPool();
  private final List<Api> gateways = new ArrayList<>();

  @Test
  void noJobIsLostDoubledOrDifferent() throws InterruptedException {
    System.out.println("soak.seed=" + SEED);
    try (TestPlatform platform = new TestPlatform("soak")) {
      for (int replica = 0; replica < 2; replica++) {
        platform.addModel(Requests.MODEL);
        gateways.add(new Api(platform.addGateway().url()));
      }
      Api api = platform.start().api();
      List<JsonNode> undisturbed = runUndisturbed(api);
      Set<String> earlier = allJobs(api);

      List<String> ids = new ArrayList<>();
      Map<String, Integer> victims = new TreeMap<>();
      int hit = 0;
      for (int kill = 0; kill < KILLS; kill++) {
        List<CompletableFuture<String>> round =
            IntStream.range(ids.size(), ids.size() + JOBS_A_KILL)
                .mapToObj(job -> supplyAsync(() -> submitBlindly(job), clients))
                .toList();
        Thread.sleep(random.nextInt(600));
        Instant fault = Instant.now();
        victims.merge(killOne(platform), 1, Integer::sum);
        round.forEach(submission -> ids.add(submission.join()));
        // Half of the time, the next kill comes before the platform has caught up.
        if (random.nextBoolean() || kill == KILLS - 1) {
          platform.start();
          ids.subList(Math.max(0, ids.size() - 5 * JOBS_A_KILL), ids.size()).forEach(this::ended);
        }
        JsonNode last = fetch(ids.get(ids.size() - 1));
        hit += !Api.hasEnded(last) || finishedAt(last).isAfter(fault) ? 1 : 0;
        System.out.printf("%s kills, %s jobs%n", kill + 1, ids.size());
      }

      int lost = 0;
      int different = 0;
      int doubled = 0;
      for (int job = 0; job < ids.size(); job++) {
        JsonNode end = ended(ids.get(job));
        if (!end.path("state").asText().equals("succeeded")) {
          System.out.println("Lost: " + end);
          lost++;
        } else if (!end.path("result").equals(undisturbed.get(job))) {
          System.out.println("Different: " + end);
          different++;
        }
        doubled += submitBlindly(job).equals(ids.get(job)) ? 0 : 1;
      }
      Set<String> strays = allJobs(api);
      assertThat(strays).containsAll(ids);
      strays.removeAll(earlier);
      ids.forEach(strays::remove);
      doubled += strays.size();
      System.out.printf(
          "%s jobs, %s kills %s, at least %s with jobs under way: %s lost, %s doubled, %s different%n",
          ids.size(), KILLS, victims, hit, lost, doubled, different);
      assertThat(List.of(lost, doubled, different)).containsOnly(0);
    } finally {
      clients.shutdownNow();
    }
  }

  /** Every job has its own seed; one in ten is long enough for several rounds of shards. */
  private static String request(int job) {
    return Requests.simulation(job, job % 10 == 9 ? 0.002 : 0.01);
  }

  private static List<JsonNode> runUndisturbed(Api api) {
    return IntStream.range(0, KILLS * JOBS_A_KILL)
        .mapToObj(job -> api.result(api.submit(request(job))))
        .toList();
  }

  /** Kills a service and starts it again; a gateway sometimes loses its state folder too. */
  private String killOne(TestPlatform platform) {
    Service victim = platform.services().get(random.nextInt(platform.services().size())).kill();
    if (victim.name().startsWith("gateway") && random.nextInt(3) == 0) {
      DataFolder.delete(platform.stateOf(victim));
    }
    return victim.start().name();
  }

  private String submitBlindly(int job) {
    return fromEitherGateway(
            job, api -> api.with("Idempotency-Key", "soak-" + job).post("/v1/jobs", request(job)))
        .path("id")
        .asText();
  }

  private JsonNode fetch(String id) {
    return fromEitherGateway(id.hashCode(), api -> api.get("/v1/jobs/" + id + "?wait=0"));
  }

  private JsonNode ended(String id) {
    return Waits.await("the end of job " + id).until(() -> fetch(id), Api::hasEnded);
  }

  /** Tries again after no answer or a 503. Any other refusal, such as a 404, fails the test. */
  private JsonNode fromEitherGateway(int first, Call call) {
    int[] turn = {first};
    return Waits.await("an answer")
        .until(() -> attempt(gateways.get(turn[0]++ & 1), call), Optional::isPresent)
        .orElseThrow();
  }

  private interface Call {
    HttpResponse<String> on(Api api);
  }

  private static Optional<JsonNode> attempt(Api api, Call call) {
    try {
      HttpResponse<String> response = call.on(api);
      assertThat(response.statusCode()).as(response.body()).isIn(200, 202, 503);
      return response.statusCode() == 503
          ? Optional.empty()
          : Optional.of(Api.json(response.body()));
    } catch (UncheckedIOException noAnswer) {
      return Optional.empty();
    }
  }

  private static Instant finishedAt(JsonNode job) {
    return Instant.parse(job.path("finishedAt").asText());
  }

  private static Set<String> allJobs(Api api) {
    Set<String> ids = new HashSet<>();
    String page = "";
    do {
      String query = "/v1/jobs?limit=500" + (page.isEmpty() ? "" : "&page=" + page);
      JsonNode listing = Api.json(api.get(query).body());
      listing.path("jobs").forEach(job -> assertThat(ids.add(job.path("id").asText())).isTrue());
      page = listing.path("nextPage").asText("");
    } while (!page.isEmpty());
    return ids;
  }
}
