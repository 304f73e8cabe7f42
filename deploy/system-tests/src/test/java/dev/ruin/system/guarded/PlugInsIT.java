package dev.ruin.system.guarded;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.system.harness.Api;
import dev.ruin.system.harness.Scrape;
import dev.ruin.system.harness.Waits;
import java.net.http.HttpResponse;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each way in which a model can misbehave fails its own job, with a reason, and no other. */
class PlugInsIT {
  private final Guarded guarded = Guarded.get();
  private final Api api = guarded.newTenant();

  @ParameterizedTest
  @CsvSource({"throw, a trick", "overflow, StackOverflowError", "nan, NaN"})
  void aModelThatBreaks(String trick, String reason) {
    String bystander = api.submit(TrickModel.simulated("none", 0.01));

    assertFails(api.submit(TrickModel.exact(trick)), reason);
    assertFails(api.submit(TrickModel.simulated(trick, 0.01)), reason);
    HttpResponse<String> call = api.post("/v1/calculations", TrickModel.exact(trick));
    assertThat(call.statusCode()).isEqualTo(500);
    assertThat(call.body()).contains(reason);
    assertThat(api.result(bystander).path("estimates")).hasSize(2);
  }

  @Test
  void aModelThatHangsLosesItsThreadAndThenItsProcess() {
    String hung = api.submit(TrickModel.exact("hang"));
    String behind = api.submit(TrickModel.exact("none"));

    assertFails(hung, "no answer in time");
    assertThat(api.result(behind).path("estimates")).hasSize(2);
    Waits.await("the worker's exit").until(() -> !guarded.worker.isAlive());
    assertThat(guarded.worker.exitStatus()).isOne();

    assertThat(api.post("/v1/calculations", TrickModel.exact("none")).statusCode()).isEqualTo(503);
    String queued = api.submit(TrickModel.exact("none"));
    assertThat(api.job(queued).path("state").asText()).isEqualTo("queued");
    guarded.worker.start().awaitReady();
    assertThat(api.result(queued).path("estimates")).hasSize(2);
  }

  @Test
  void aCalculationThatIsTooLongIsSentToTheJobs() {
    for (String request : List.of(TrickModel.exact("sleep"), TrickModel.simulated("none", 1e-6))) {
      HttpResponse<String> answer = api.post("/v1/calculations", request);
      assertThat(answer.statusCode()).isEqualTo(422);
      assertThat(answer.body()).contains("limit", "as a job");
    }
    Waits.await("idle threads")
        .until(() -> Scrape.of(guarded.worker.url()).sum("ruin_worker_busy_threads") == 0);
  }

  private void assertFails(String id, String reason) {
    JsonNode job = api.awaitEnd(id);
    assertThat(job.path("state").asText()).isEqualTo("failed");
    assertThat(job.at("/error/status").asInt()).isEqualTo(500);
    assertThat(job.at("/error/detail").asText()).contains(reason);
  }
}
