package dev.ruin.contract.result;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;

/** Something to know before a result is used. {@code scenario} is empty when it holds for all. */
public record Warning(
    String code,
    String message,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, JsonNode> scenario) {
  public static final String NO_NET_PROFIT = "no-net-profit";
  public static final String NO_ADJUSTMENT_COEFFICIENT = "no-adjustment-coefficient";
  public static final String NO_LUNDBERG_ROOT = "no-lundberg-root";
  public static final String PRECISION_NOT_REACHED = "precision-not-reached";
  public static final String POOR_FIT = "poor-fit";
  public static final String LOW_EFFECTIVE_SAMPLE_SIZE = "low-effective-sample-size";
  public static final String TARGET_UNREACHABLE = "target-unreachable";
  public static final String UNDEFINED_QUANTITY = "undefined-quantity";

  public Warning {
    scenario = scenario == null ? Map.of() : scenario;
  }

  public Warning(String code, String message) {
    this(code, message, Map.of());
  }
}
