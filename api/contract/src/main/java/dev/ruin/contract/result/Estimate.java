package dev.ruin.contract.result;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One number. {@code lower} and {@code upper} are a 95% interval when {@code paths} is present, and
 * otherwise an error bracket.
 */
public record Estimate(
    String quantity,
    At at,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, JsonNode> scenario,
    double value,
    double lower,
    double upper,
    String method,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Long paths) {

  public Estimate {
    if (!(Double.isFinite(lower) && Double.isFinite(upper) && lower <= value && value <= upper)) {
      throw new ArithmeticException(
          "%s (%s) came out as %s in [%s, %s], which is no finite number in an interval"
              .formatted(quantity, at, value, lower, upper));
    }
    scenario = scenario == null ? Map.of() : scenario;
  }

  /** A value that was not sampled. */
  public Estimate(String quantity, At at, double value, double lower, double upper, String method) {
    this(quantity, at, Map.of(), value, lower, upper, method, null);
  }

  Estimate in(Map<String, JsonNode> label) {
    return new Estimate(quantity, at, label, value, lower, upper, method, paths);
  }
}
