package dev.ruin.system.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.system.harness.Api;
import dev.ruin.system.harness.Command;
import dev.ruin.system.harness.Requests;
import dev.ruin.system.harness.TestPlatform;
import dev.ruin.system.harness.Tools;
import dev.ruin.system.harness.Waits;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class HttpIT {
  private final Api api = TestPlatform.shared().api();

  @Test
  void curlSubmitsAndGetsTheSameBitsAsACalculation() {
    String curl = Tools.require("curl");
    JsonNode job =
        Api.json(
            Command.of(curl, "-sf", "-d", Requests.quick(), api.url() + "/v1/jobs?wait=200")
                .output());
    JsonNode answer =
        Api.json(
            Command.of(curl, "-sf", "-d", Requests.quick(), api.url() + "/v1/calculations")
                .output());

    assertThat(job.path("state").asText()).isEqualTo("succeeded");
    assertThat(job.at("/result/estimates")).hasSize(8);
    assertThat(answer.path("result")).isEqualTo(job.path("result"));
    assertThat(answer.path("release")).isEqualTo(job.path("release"));
    assertThat(job.path("release").asText()).matches("[\\d.]+\\+[0-9a-f]{12}");
  }

  @Test
  void theStoredRequestHasASeedThatGivesTheResultAgain() {
    String id = api.submit(Requests.quick().replace("\"seed\": 1,", ""));
    JsonNode result = api.result(id);
    JsonNode stored = api.job(id).path("request");

    assertThat(stored.at("/simulation/seed").isIntegralNumber()).isTrue();
    assertThat(api.result(api.submit(stored.toString()))).isEqualTo(result);
  }

  @Test
  void aJobIsAcceptedCancelledForGoodAndDeleted() {
    HttpResponse<String> accepted = api.post("/v1/jobs?wait=0.2", Requests.endless());
    assertThat(accepted.statusCode()).isEqualTo(202);
    String place = accepted.headers().firstValue("Location").orElseThrow();
    Waits.await("an estimate")
        .until(() -> Api.json(api.get(place).body()).at("/result/estimates").size() > 0);

    String cancelled = api.post(place + "/cancel", "").body();
    assertThat(Api.json(cancelled).path("state").asText()).isEqualTo("cancelled");
    assertThat(Api.json(cancelled).at("/result/estimates")).isNotEmpty();
    assertThat(api.post(place + "/cancel", "").body()).isEqualTo(cancelled);
    assertThat(api.get(place + "?wait=5").body()).isEqualTo(cancelled);

    assertThat(api.delete(place).statusCode()).isEqualTo(204);
    assertProblem(api.get(place), 404, "no such job");
  }

  @Test
  void anIdempotencyKeyGivesOneJobUntilThatIsDeleted() {
    Api keyed = api.with("Idempotency-Key", "key " + UUID.randomUUID());
    String unseeded = Requests.quick().replace("\"seed\": 1,", "");
    List<CompletableFuture<String>> racing =
        Stream.generate(
                () ->
                    CompletableFuture.supplyAsync(
                        () -> keyed.post("/v1/jobs?wait=200", unseeded).body(),
                        task -> new Thread(task).start()))
            .limit(6)
            .toList();
    Set<String> answers = racing.stream().map(CompletableFuture::join).collect(Collectors.toSet());
    assertThat(answers).hasSize(1);
    String id = Api.json(answers.iterator().next()).path("id").asText();

    assertThat(keyed.submit(Api.json(unseeded).toPrettyString())).isEqualTo(id);
    assertProblem(keyed.post("/v1/jobs", Requests.quick()), 422, "Idempotency-Key");

    api.delete("/v1/jobs/" + id);
    assertThat(api.awaitEnd(keyed.submit(Requests.quick())).at("/request/simulation/seed").asInt())
        .isOne();
  }

  @Test
  void pagesListEveryMatchingJobOnceNewestFirst() {
    String batch = UUID.randomUUID().toString();
    List<String> newestFirst = new ArrayList<>();
    for (int i = 0; i < 5; i++) {
      newestFirst.add(0, api.submit(labelled(Requests.quick(), batch)));
    }
    newestFirst.forEach(api::result);
    String cancelled = api.submit(labelled(Requests.endless(), batch));
    api.post("/v1/jobs/" + cancelled + "/cancel", "");

    List<String> listed = new ArrayList<>();
    String page = "";
    do {
      JsonNode answer = list("label=batch=" + batch + "&state=succeeded&limit=2&page=" + page);
      listed.addAll(answer.findValuesAsText("id"));
      page = answer.path("nextPage").asText();
    } while (!page.isEmpty());

    assertThat(listed).isEqualTo(newestFirst);
    assertThat(list("label=batch:" + batch + "&state=cancelled").findValuesAsText("id"))
        .containsExactly(cancelled);
    assertThat(list("label=batch=" + batch + "&model=other").path("jobs")).isEmpty();
  }

  @Test
  void theCsvHasOneRowAnEstimate() {
    String id = api.submit(Requests.quick());
    JsonNode first = api.result(id).at("/estimates/0");
    HttpResponse<String> csv = api.with("Accept", "text/csv").get("/v1/jobs/" + id + "/result.csv");

    assertThat(csv.headers().firstValue("Content-Type").orElseThrow()).startsWith("text/csv");
    List<String> rows = csv.body().lines().toList();
    assertThat(rows).hasSize(9);
    assertThat(rows.get(0))
        .isEqualTo("quantity,scenario.alpha,capital,horizon,value,lower,upper,method,paths");
    assertThat(rows.get(1))
        .startsWith("ruinProbability,0.25,0,50," + first.path("value").asDouble() + ",");
  }

  @Test
  void everyErrorIsAProblem() {
    assertProblem(api.post("/v1/jobs", "{\n \"model\": nginar}"), 400, "line 2, column");
    assertProblem(api.post("/v1/jobs", ""), 400, "Broken JSON");
    assertProblem(api.post("/v1/jobs", Requests.quick().replace("nginar", "ngnar")), 422, "nginar");
    assertProblem(api.post("/v1/jobs", Requests.quick().replace("sweep", "swep")), 422, "sweep");
    assertProblem(
        api.post("/v1/calculations", Requests.quick().replace("0.25", "1.25")), 422, "alpha");
    assertProblem(api.post("/v1/jobs?wait=soon", Requests.quick()), 422, "wait");
    assertProblem(api.post("/v1/jobs", "[".repeat(100_000)), 422, "limit");
    assertProblem(api.post("/v1/jobs", " ".repeat(9 << 20)), 413, "limit");
    assertProblem(api.get("/v1/jobs?sate=failed"), 422, "state");
    assertProblem(api.get("/v1/jobs?state=done"), 422, "succeeded");
    assertProblem(api.get("/v1/jobs?limit=0"), 422, "limit");
    assertProblem(api.get("/v1/jobs?page=x"), 422, "page");
    assertProblem(api.get("/v1/jobs/none/events"), 404, "no such job");
    assertProblem(api.get("/v1/models/none"), 404, "nginar");
    assertProblem(api.with("Accept", "text/html").get("/v1/nothing"), 404, "no such route");
    assertProblem(api.get("/v1/calculations"), 405, "POST");
    assertProblem(
        api.with("Sec-Fetch-Site", "cross-site").post("/v1/jobs", Requests.quick()),
        403,
        "other sites");
  }

  @Test
  void whatOnlyTheModelCanJudgeIsAFailedJobWithoutAResult() {
    String id = api.submit(Requests.quick().replace("0.25", "1.25"));
    JsonNode error = api.awaitEnd(id).path("error");

    assertThat(error.path("status").asInt()).isEqualTo(422);
    assertThat(error.at("/errors/0/path").asText()).isEqualTo("parameters.alpha");
    assertProblem(api.get("/v1/jobs/" + id + "/result.csv"), 409, "failed");
  }

  @Test
  void aBodyIsReadWhateverItIsCalled() {
    for (String type : List.of("text/plain", "multipart/form-data", "no type at all")) {
      assertThat(
              api.with("Content-Type", type)
                  .post("/v1/jobs?wait=200", Requests.quick())
                  .statusCode())
          .isEqualTo(200);
    }
  }

  @Test
  void openApiDescribesWhatIsServed() {
    OpenApi openApi = OpenApi.of(api);
    String id = api.with("Idempotency-Key", UUID.randomUUID().toString()).submit(Requests.quick());

    openApi.check("Job", api.awaitEnd(id));
    openApi.check("Job", api.awaitEnd(api.submit(Requests.quick().replace("0.25", "1.25"))));
    openApi.check("JobPage", list("limit=1"));
    openApi.check("Answer", Api.json(api.post("/v1/calculations", Requests.quick()).body()));
    openApi.check("Problem", Api.json(api.post("/v1/jobs", "{}").body()));
    assertThat(Api.json(api.get("/v1/models").body()).path("models"))
        .hasSizeGreaterThanOrEqualTo(3)
        .allSatisfy(model -> openApi.check("Model", model));
  }

  private JsonNode list(String query) {
    return Api.json(api.get("/v1/jobs?" + query).body());
  }

  private static String labelled(String request, String batch) {
    return request.replaceFirst("\\{", "{\"labels\": {\"batch\": \"" + batch + "\"},");
  }

  private static void assertProblem(HttpResponse<String> response, int status, String words) {
    assertThat(response.statusCode()).as(response.body()).isEqualTo(status);
    assertThat(response.headers().firstValue("Content-Type").orElseThrow())
        .startsWith("application/problem+json");
    assertThat(Api.json(response.body()).path("status").asInt()).isEqualTo(status);
    assertThat(Api.json(response.body()).path("detail").asText()).contains(words);
  }
}
