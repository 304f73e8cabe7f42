package dev.ruin.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ruin.cli.client.Gateway;
import dev.ruin.cli.display.JobReport;
import dev.ruin.contract.input.Json;
import dev.ruin.contract.result.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "jobs", description = "List jobs, newest first.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class JobsCommand implements Callable<Integer> {
  private static final int PAGE = 100;

  @Option(names = "--state", description = "queued, running, succeeded, failed or cancelled.")
  String state = "";

  @Option(names = "--model", paramLabel = "NAME", description = "Only this model's jobs.")
  String model = "";

  @Option(names = "--label", paramLabel = "KEY=VALUE", description = "Only jobs with this label.")
  List<String> labels = new ArrayList<>();

  @Option(names = "--limit", paramLabel = "N", description = "How many at most. Default: 20.")
  int limit = 20;

  @Mixin Connection connection;
  @Mixin Terminal terminal;

  @Override
  public Integer call() {
    if (limit < 1) {
      throw Refusal.of("--limit", "must be at least 1");
    }
    Gateway gateway = connection.find();
    ObjectNode listing = Json.MAPPER.createObjectNode();
    ArrayNode jobs = listing.putArray("jobs");
    String next = "";
    do {
      JsonNode page = gateway.get(pathOf(next, Math.min(PAGE, limit - jobs.size())));
      page.path("jobs").forEach(jobs::add);
      next = page.path("nextPage").asText("");
    } while (!next.isEmpty() && jobs.size() < limit);
    terminal.answer(listing, () -> JobReport.list(jobs));
    if (!next.isEmpty()) {
      terminal.note("There are more; --limit shows them.");
    }
    return ExitStatus.SUCCEEDED;
  }

  private String pathOf(String page, int size) {
    StringBuilder path = new StringBuilder("/v1/jobs?limit=" + size);
    path.append(parameter("state", state)).append(parameter("model", model));
    labels.forEach(label -> path.append(parameter("label", label)));
    return path.append(parameter("page", page)).toString();
  }

  private static String parameter(String name, String value) {
    return value.isEmpty() ? "" : "&" + name + "=" + Gateway.encode(value);
  }
}
