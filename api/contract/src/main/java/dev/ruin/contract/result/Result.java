package dev.ruin.contract.result;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The answer to a request, or to one of its scenarios. */
public record Result(List<Estimate> estimates, List<Warning> warnings) {
  public static final Result EMPTY = new Result(List.of(), List.of());

  public Result {
    estimates = List.copyOf(estimates);
    warnings = List.copyOf(warnings);
  }

  /** This result with the label of its scenario on every estimate and warning. */
  public Result in(Map<String, JsonNode> scenario) {
    if (scenario.isEmpty()) {
      return this;
    }
    return new Result(
        estimates.stream().map(estimate -> estimate.in(scenario)).toList(),
        warnings.stream().map(w -> new Warning(w.code(), w.message(), scenario)).toList());
  }

  /** The parts one after the other, without repeated warnings. */
  public static Result join(List<Result> parts) {
    List<Estimate> estimates = new ArrayList<>();
    parts.forEach(part -> estimates.addAll(part.estimates));
    return new Result(
        estimates, parts.stream().flatMap(part -> part.warnings.stream()).distinct().toList());
  }
}
