package dev.ruin.system.fault;

import static dev.ruin.system.harness.Waits.await;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.local.DataFolder;
import dev.ruin.local.Service;
import dev.ruin.system.harness.Api;
import dev.ruin.system.harness.Requests;
import dev.ruin.system.harness.Scrape;
import dev.ruin.system.harness.TestPlatform;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** One request, run undisturbed on one worker thread, and then through each fault. */
class FaultsIT {
  /** A job's least length, so that a fault falls in the middle of it on any machine. */
  private static final Duration LONG_ENOUGH = Duration.ofMillis(1500);

  private static TestPlatform platform;
  private static Service broker;
  private static Service gateway;
  private static Service worker;
  private static Api api;
  private static String request;
  private static JsonNode undisturbed;

  @BeforeAll
  static void runUndisturbed() {
    platform = new TestPlatform("faults");
    broker = platform.service("broker");
    worker = platform.addModel(Requests.MODEL).with(threads(1));
    gateway = platform.addGateway();
    api = platform.start().api();
    // The first job also warms the worker up, and its time says little.
    api.result(api.submit(Requests.simulation(7, 0.004)));
    Duration taken = Duration.ZERO;
    for (double error = 0.002; taken.compareTo(LONG_ENOUGH) < 0; error /= 1.4) {
      request = Requests.simulation(7, error);
      Instant start = Instant.now();
      undisturbed = api.result(api.submit(request));
      taken = Duration.between(start, Instant.now());
    }
  }

  @BeforeEach
  void startWhatAFailedTestLeftDown() {
    Stream.of(broker, worker, gateway).forEach(service -> service.start().awaitReady());
  }

  @AfterAll
  static void stop() {
    platform.close();
  }

  @Test
  void theWorkerDiesNoneIsUpForAWhileAndOneWithFourThreadsFinishes() {
    String interrupted = startJob();
    Instant fault = kill(worker);
    String queued = api.submit(request);
    JsonNode waiting = Api.json(api.get("/v1/jobs/" + queued + "?wait=1").body());
    assertThat(waiting.path("state").asText()).isEqualTo("queued");

    worker.with(threads(4)).start().with(threads(1));

    assertSameBits(interrupted, fault);
    assertSameBits(queued, fault);
    worker.stop();
  }

  @Test
  void aSecondWorkerJoinsAndThenDrainsOnSigterm() {
    Service second = platform.addModel(Requests.MODEL).with(threads(1)).start();
    try {
      // Jobs follow one another until the newcomer has taken a share of one.
      CompletableFuture<Void> joined =
          CompletableFuture.runAsync(
              () ->
                  await("work for the second worker")
                      .until(
                          () -> Scrape.of(second.awaitReady().url()).sum("ruin_paths_total") > 0));
      while (!joined.isDone()) {
        assertThat(api.result(api.submit(request))).isEqualTo(undisturbed);
      }
      joined.join();

      double retries = Scrape.of(gateway.url()).sum("ruin_retries_total");
      String id = startJob();
      Instant signal = Instant.now();
      assertThat(second.stop().exitStatus()).as("ended by itself").isIn(0, 143);
      assertSameBits(id, signal);
      assertThat(Scrape.of(gateway.url()).sum("ruin_retries_total")).isEqualTo(retries);
    } finally {
      second.kill();
    }
  }

  @Test
  void theGatewayDies() {
    String id = startJob();
    Instant fault = kill(gateway);
    gateway.start().awaitReady();
    assertSameBits(id, fault);
  }

  @Test
  void theGatewayDiesAndItsStateFolderIsDeleted() {
    Api retrying = api.with("Idempotency-Key", "before the deletion");
    String ended = retrying.submit(Requests.quick());
    JsonNode before = api.awaitEnd(ended);
    String id = startJob();

    Instant fault = kill(gateway);
    assertThat(platform.stateOf(gateway)).isNotEmptyDirectory();
    DataFolder.delete(platform.stateOf(gateway));
    gateway.start().awaitReady();

    assertThat(retrying.submit(Requests.quick())).isEqualTo(ended);
    assertThat(api.job(ended)).isEqualTo(before);
    assertSameBits(id, fault);
  }

  @Test
  void oneOfTwoGatewaysDiesAndASubscriberGoesOnAtTheOther() {
    Service second = platform.addGateway().start().awaitReady();
    try {
      Api doomed = new Api(second.url());
      for (int i = 0; i < 12; i++) {
        String accepted = (i % 2 == 0 ? api : doomed).submit(Requests.quick());
        assertThat((i % 2 == 0 ? doomed : api).get("/v1/jobs/" + accepted).statusCode())
            .as("a job that the other replica has just accepted")
            .isEqualTo(200);
      }
      String id = doomed.submit(request);
      long seen = sequence(firstEstimates(doomed, id));

      Instant fault = kill(second);

      List<JsonNode> rest;
      try (Stream<JsonNode> events = api.with("Last-Event-ID", "" + seen).events(id)) {
        rest = events.toList();
      }
      assertThat(rest.stream().map(FaultsIT::sequence).toList())
          .isSorted()
          .doesNotHaveDuplicates()
          .allMatch(sequence -> sequence > seen);
      assertThat(rest.get(rest.size() - 1).path("result")).isEqualTo(undisturbed);
      assertSameBits(id, fault);
    } finally {
      second.kill();
    }
  }

  @Test
  void theBrokerDiesSubmissionsGet503AndItReturns() {
    String id = startJob();
    Instant fault = kill(broker);

    Api retrying = api.with("Idempotency-Key", "while Kafka is down");
    HttpResponse<String> refused = retrying.post("/v1/jobs", Requests.quick());
    assertThat(refused.statusCode()).isEqualTo(503);
    assertThat(refused.headers().firstValue("Retry-After")).isPresent();

    broker.start().awaitReady();
    assertSameBits(id, fault);
    await("a submission")
        .until(() -> retrying.post("/v1/jobs", Requests.quick()).statusCode() != 503);
    api.result(retrying.submit(Requests.quick()));
  }

  @Test
  void everythingDiesAndReturnsInTheWrongOrder() {
    String id = startJob();
    // It is killed the moment that it has answered.
    String justAccepted = api.submit(Requests.quick());
    Instant fault = kill(broker, gateway, worker);

    Stream.of(gateway, worker, broker).forEach(Service::start);
    gateway.awaitReady();

    assertSameBits(id, fault);
    assertThat(api.result(justAccepted)).isEqualTo(api.result(api.submit(Requests.quick())));
  }

  @Test
  void theGatewayAnswersItsWaitingClientsOnSigterm() {
    String id = startJob();
    CompletableFuture<HttpResponse<String>> waiting =
        CompletableFuture.supplyAsync(() -> api.post("/v1/jobs?wait=60", request));
    await("the second job").until(() -> openJobs() == 2);

    Instant signal = Instant.now();
    assertThat(gateway.stop().exitStatus()).as("ended by itself").isIn(0, 143);

    assertThat(waiting.join().statusCode()).isIn(200, 202);
    gateway.start().awaitReady();
    assertSameBits(id, signal);
    assertSameBits(Api.json(waiting.join().body()).path("id").asText(), signal);
  }

  private static int openJobs() {
    return Stream.of("queued", "running")
        .mapToInt(s -> Api.json(api.get("/v1/jobs?state=" + s).body()).path("jobs").size())
        .sum();
  }

  /** Submits the request, and returns when some of its shards have been added up. */
  private static String startJob() {
    String id = api.submit(request);
    firstEstimates(api, id);
    return id;
  }

  private static JsonNode firstEstimates(Api from, String id) {
    try (Stream<JsonNode> events = from.events(id)) {
      return events.filter(job -> !job.at("/result/estimates").isEmpty()).findFirst().orElseThrow();
    }
  }

  private static Instant kill(Service... services) {
    Instant now = Instant.now();
    Stream.of(services).forEach(Service::kill);
    return now;
  }

  private static void assertSameBits(String id, Instant fault) {
    assertThat(api.result(id)).isEqualTo(undisturbed);
    assertThat(Instant.parse(api.job(id).path("finishedAt").asText()))
        .as("the fault fell in the middle of the job")
        .isAfter(fault);
  }

  private static long sequence(JsonNode job) {
    return job.at("/progress/sequence").asLong();
  }

  private static Map<String, String> threads(int count) {
    return Map.of("RUIN_WORKER_THREADS", String.valueOf(count));
  }
}
