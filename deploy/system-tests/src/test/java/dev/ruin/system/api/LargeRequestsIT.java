package dev.ruin.system.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.system.harness.Api;
import dev.ruin.system.harness.Requests;
import dev.ruin.system.harness.TestPlatform;
import java.net.http.HttpResponse;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The sizes that the default limits promise, each all the way through Kafka. */
class LargeRequestsIT {
  private final Api api = TestPlatform.shared().api();

  @Test
  void fiftyThousandEmpiricalValuesAreSimulated() {
    String values =
        new Random(1)
            .doubles(50_000, 1000, 2000)
            .mapToObj(String::valueOf)
            .collect(Collectors.joining(", "));
    String request =
        """
        {"model": "nginar", "method": "simulation", "simulation": {"seed": 1, "paths": 20000},
         "parameters": {"alpha": 0.5, "claim": {"type": "empirical", "values": [%s]}, "loading": 0.2},
         "calculation": {"type": "ruin-probability", "capital": 3000, "horizon": 10}}
        """
            .formatted(values);
    assertThat(request.length()).isGreaterThan(900_000);

    String id = api.submit(request);
    assertThat(api.result(id).at("/estimates/0/paths").asInt()).isEqualTo(20_000);
    assertThat(api.job(id).at("/request/parameters/claim/values")).hasSize(50_000);
  }

  @Test
  void aHundredLines() {
    String lines =
        IntStream.range(0, 100)
            .mapToObj(
                "{\"name\": \"line %s\", \"policyRate\": 1, \"claim\": {\"type\": \"exponential\", \"mean\": 1}}"
                    ::formatted)
            .collect(Collectors.joining(", "));
    String request =
        """
        {"model": "multiline", "parameters": {"premiumRate": 125, "lines": [%s]},
         "calculation": {"type": "adjustment-coefficient"}}
        """
            .formatted(lines);

    // R = 1/mean − rate/premium for exponential claims.
    assertThat(api.result(api.submit(request)).path("estimates"))
        .filteredOn(estimate -> estimate.path("quantity").asText().equals("adjustmentCoefficient"))
        .singleElement()
        .satisfies(
            estimate -> assertThat(estimate.path("value").asDouble()).isBetween(0.19999, 0.20001));
  }

  @Test
  void aThousandScenariosWithTwentyThousandEstimates() {
    String request =
        """
        {"model": "binomial",
         "parameters": {"claimProbability": 0.3, "premium": 1, "claim": {"type": "constant", "value": 2}},
         "sweep": {"claimProbability": {"from": 0.0004, "to": 0.4, "step": 0.0004}},
         "calculation": {"type": "ruin-probability", "capital": {"from": 0, "to": 9, "step": 1}, "horizon": 12}}
        """;

    String id = api.submit(request);
    JsonNode estimates = api.result(id).path("estimates");
    assertThat(estimates).hasSize(20_000);
    assertThat(estimates.findValues("claimProbability").stream().map(JsonNode::asDouble).toList())
        .isSorted();
    assertThat(api.get("/v1/jobs/" + id + "/result.csv").body().lines()).hasSize(20_001);
  }

  @Test
  void oneScenarioPastTheLimitIsRefused() {
    String sweep = "{\"from\": 0.0001, \"to\": 0.2001, \"step\": 0.0001}";
    HttpResponse<String> answer =
        api.post("/v1/jobs", Requests.quick().replace("[0.25, 0.5]", sweep));

    assertThat(answer.statusCode()).isEqualTo(422);
    assertThat(answer.body()).contains("limit", "2000");
  }
}
