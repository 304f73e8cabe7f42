package dev.ruin.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ruin.cli.client.Gateway;
import dev.ruin.cli.client.JobFollower;
import dev.ruin.cli.display.JobReport;
import dev.ruin.cli.display.ProgressLine;
import dev.ruin.cli.fit.CapitalSummary;
import dev.ruin.cli.fit.FitSummary;
import dev.ruin.contract.fit.FileSize;
import dev.ruin.contract.input.Json;
import dev.ruin.contract.result.Problem;
import dev.ruin.contract.result.Refusal;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "fit",
    description = "Fit a model to a file of claims, and write the request that finds the capital.",
    sortOptions = false,
    abbreviateSynopsis = true)
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class FitCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "FILE",
      description = "CSV, TSV or xlsx with a date and an amount in each row; - is standard input.")
  Path file;

  @Option(names = "--model", paramLabel = "NAME", required = true, description = "See ruin models.")
  String model;

  @Option(names = "--out", paramLabel = "FILE", description = "Save the request, for ruin run.")
  @Nullable Path out;

  @Option(
      names = "--capital",
      description = "Also find the capital under each plausible law, and its bootstrap interval.")
  boolean capital;

  @Mixin FitQuery query;
  @Mixin Connection connection;
  @Mixin Terminal terminal;

  private final Set<String> running = ConcurrentHashMap.newKeySet();

  @Override
  public Integer call() {
    BodyPublisher body = body();
    Gateway gateway = connection.findOrStart(model, terminal);
    String path = "/v1/fits?model=" + Gateway.encode(model) + query.encoded();
    ObjectNode fit = (ObjectNode) gateway.upload(path, "application/octet-stream", body);
    if (out != null) {
      save(fit.path("request"), out);
    }
    if (capital) {
      Shutdown.atExit(() -> running.forEach(gateway::cancel));
      JsonNode comparison = run(gateway, fit.at("/comparison/request"));
      JsonNode draws = fit.has("bootstrap") ? run(gateway, fit.at("/bootstrap/request")) : null;
      fit.set("capital", CapitalSummary.of(fit, comparison, draws));
    }
    terminal.answer(fit, () -> lines(fit));
    return ExitStatus.SUCCEEDED;
  }

  private List<String> lines(JsonNode fit) {
    List<String> lines = new ArrayList<>(FitSummary.lines(fit));
    lines.add("");
    if (capital) {
      lines.addAll(CapitalSummary.lines(fit));
    } else if (out == null) {
      lines.add("For the capital add --capital, or save the request with --out FILE.");
    } else {
      lines.add("For the capital: ruin run " + out);
    }
    return lines;
  }

  private BodyPublisher body() {
    if (file.toString().equals("-")) {
      return BodyPublishers.ofInputStream(() -> System.in);
    }
    try {
      if (Files.isDirectory(file) || !Files.isReadable(file)) {
        throw Refusal.of(file.toString(), "is no file that can be read");
      }
      if (out != null && Files.exists(out) && Files.isSameFile(file, out)) {
        throw Refusal.of("--out", "would overwrite the claims file");
      }
      if (Files.isRegularFile(file)) {
        FileSize.check(Files.size(file));
        return BodyPublishers.ofFile(file);
      }
      var pipe = Files.newInputStream(file);
      return BodyPublishers.ofInputStream(() -> pipe);
    } catch (IOException e) {
      throw Refusal.of(file.toString(), "cannot be read: " + e.getMessage());
    }
  }

  private static void save(JsonNode request, Path out) {
    try {
      String json = Json.MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(request);
      Files.writeString(out, json + "\n");
    } catch (IOException e) {
      throw Refusal.of("--out", "cannot write " + out + "; does its folder exist?");
    }
  }

  private JsonNode run(Gateway gateway, JsonNode request) {
    String id = gateway.submit(request.toString(), terminal::note).path("id").asText();
    running.add(id);
    JsonNode job = new JobFollower(gateway, id, this::showProgress, terminal::note).awaitEnd();
    running.remove(id);
    if (!job.path("state").asText().equals("succeeded")) {
      throw new Refusal(
          JobReport.error(job)
              .orElse(Problem.of(500, "Cancelled", "it was cancelled"))
              .prefixed("job " + id + ": "));
    }
    return job;
  }

  private void showProgress(JsonNode job) {
    if (terminal.isInteractive()) {
      terminal.status(ProgressLine.withBar(job, terminal.columns()));
    }
  }
}
