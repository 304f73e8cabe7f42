package dev.ruin.system.launcher;

import static dev.ruin.system.harness.Waits.await;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.system.harness.Api;
import dev.ruin.system.harness.Checkout;
import dev.ruin.system.harness.Command;
import dev.ruin.system.harness.Command.Outcome;
import dev.ruin.system.harness.Command.Running;
import dev.ruin.system.harness.Requests;
import dev.ruin.system.harness.TestPlatform;
import dev.ruin.system.harness.Tools;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The commands against a real gateway. */
class CommandLineIT {
  private final Api api = TestPlatform.shared().api();
  private final Map<String, String> environment = Map.of("RUIN_URL", api.url().toString());

  private Command ruin(Object... arguments) {
    return Command.ruin(arguments).with(environment);
  }

  private static String labelled(String request, String value) {
    return request.replaceFirst("\\{", "{\"labels\": {\"test\": \"" + value + "\"},");
  }

  private JsonNode jobsLabelled(String value) {
    return Api.json(api.get("/v1/jobs?label=test%3D" + value).body()).path("jobs");
  }

  @Test
  void ctrlCCancelsTheJobAndPrintsTheBestResultSoFar() {
    try (Running run = ruin("run", "-").input(labelled(Requests.endless(), "ctrl-c")).start()) {
      await("an estimate").until(() -> run.err().contains("ruinProbability"));
      Outcome outcome = run.signal("INT").await();

      assertThat(outcome.status()).isEqualTo(1);
      assertThat(outcome.out()).contains("cancelled", "best result so far", "ruinProbability");
      assertThat(outcome.out() + outcome.err()).doesNotContain("\u001b", "\r");
      assertThat(jobsLabelled("ctrl-c").at("/0/state").asText()).isEqualTo("cancelled");
    }
  }

  @Test
  void aTerminalShowsABarUntilAnotherCommandCancelsTheJob() {
    String script = Tools.require("script");
    String id = api.submit(labelled(Requests.endless(), "bar"));
    String watch = "'%s' watch %s".formatted(Checkout.ROOT.resolve("ruin"), id);
    try (Running terminal =
        Command.of(script, "-qec", watch, "/dev/null")
            .with(environment)
            .with(Map.of("TERM", "xterm"))
            .start()) {
      await("a bar").until(() -> terminal.out().matches("(?s).*\\[[#-]+] \\d+% ruinProb.*"));
      assertThat(ruin("jobs", "--label", "test=bar").output())
          .hasLineCount(2)
          .contains(id, "running", Requests.MODEL, "ruin-probability", "test=bar");

      assertThat(ruin("cancel", id).output()).contains("cancelled");
      assertThat(terminal.await().status()).isEqualTo(1);
    } finally {
      api.post("/v1/jobs/" + id + "/cancel", "");
    }
  }

  @Test
  void yamlGivesTheSameResultAsJson() {
    String yaml =
        """
        model: nginar
        method: simulation
        parameters: {alpha: 0.5, claim: {type: exponential, mean: 1}, loading: 0.2}
        calculation: {type: ruin-probability, capital: [0, 10], horizon: 50}
        sweep:
          alpha: [.25, .5]
        simulation: {seed: 1, relativeError: 2e-2, maxPaths: 100000000000}
        """;
    assertThat(Api.json(ruin("run", "-", "--json").input(yaml).output()).path("result"))
        .isEqualTo(api.result(api.submit(Requests.quick())));
  }

  @Test
  void badInputEndsWithStatusTwoAndNamesTheField() {
    Outcome misspelt = ruin("run", "-").input(Requests.quick().replace("loading", "loadng")).run();
    assertThat(misspelt.status()).isEqualTo(2);
    assertThat(misspelt.err()).contains("loadng", "loading");
    assertThat(ruin("watch", "no such/job").run().status()).isEqualTo(2);
  }

  @Test
  void describesTheModels() {
    assertThat(ruin("models").output()).contains(TestPlatform.INSTALLATION.models().keySet());
    assertThat(ruin("models", "nginar").output()).contains("alpha", "required-capital", "example");
  }
}
