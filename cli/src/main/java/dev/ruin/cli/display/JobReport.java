package dev.ruin.cli.display;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.cli.display.ResultTables.Detail;
import dev.ruin.contract.input.Json;
import dev.ruin.contract.result.Problem;
import dev.ruin.contract.result.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Jobs and problems, for reading. */
public final class JobReport {
  private JobReport() {}

  /** A job that has ended, with its result. */
  public static List<String> of(JsonNode job, Detail detail) {
    List<String> lines = new ArrayList<>();
    JsonNode title = job.at("/labels/title");
    if (title.isTextual()) {
      lines.add(title.asText());
    }
    lines.add(headline(job));
    Result result = result(job);
    if (!result.estimates().isEmpty() && !job.path("state").asText().equals("succeeded")) {
      lines.add("This is the best result so far, short of the precision that was asked for.");
    }
    lines.addAll(ResultTables.of(result, detail));
    return lines;
  }

  public static String headline(JsonNode job) {
    JsonNode seed = job.at("/request/simulation/seed");
    boolean simulated = result(job).estimates().stream().anyMatch(e -> e.paths() != null);
    return "Job %s %s: %s, %s%s"
        .formatted(
            job.path("id").asText(),
            job.path("state").asText(),
            model(job),
            calculation(job),
            simulated && seed.isNumber() ? ", seed " + seed : "");
  }

  public static List<String> list(JsonNode jobs) {
    if (jobs.isEmpty()) {
      return List.of("No jobs.");
    }
    Table table = new Table(List.of("job", "created", "state", "model", "calculation", "labels"));
    for (JsonNode job : jobs) {
      String state = job.path("state").asText();
      String labels =
          job.path("labels").properties().stream()
              .map(label -> label.getKey() + "=" + label.getValue().asText())
              .collect(joining(" "));
      table.add(
          List.of(
              job.path("id").asText(),
              job.path("createdAt").asText().replaceFirst("\\.\\d+", ""),
              state.equals("running") ? "running " + ProgressLine.percent(job) + "%" : state,
              model(job),
              calculation(job),
              Printable.within(labels, 60)));
    }
    return table.lines();
  }

  /** One line, or with several bad fields a line for each. */
  public static List<String> problem(Problem problem) {
    if (problem.errors().size() < 2) {
      return List.of(problem.detail());
    }
    List<String> lines = new ArrayList<>();
    // The detail joins the errors, perhaps after words that say where they arose.
    int joined = Math.max(0, problem.detail().indexOf(line(problem.errors().get(0))));
    lines.add(problem.detail().substring(0, joined) + problem.errors().size() + " mistakes:");
    problem.errors().forEach(error -> lines.add("  " + line(error)));
    return lines;
  }

  public static Optional<Problem> error(JsonNode job) {
    return job.path("error").isObject()
        ? Optional.of(Json.MAPPER.convertValue(job.path("error"), Problem.class))
        : Optional.empty();
  }

  static Result result(JsonNode job) {
    return job.path("result").isObject()
        ? Json.MAPPER.convertValue(job.path("result"), Result.class)
        : Result.EMPTY;
  }

  private static String line(Problem.FieldError error) {
    return error.path().isEmpty() ? error.message() : error.path() + ": " + error.message();
  }

  private static String model(JsonNode job) {
    return job.path("model").asText();
  }

  private static String calculation(JsonNode job) {
    return job.path("calculation").asText();
  }
}
