package dev.ruin.testkit;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ruin.contract.input.Json;
import dev.ruin.contract.input.Limits;
import dev.ruin.contract.result.Estimate;
import dev.ruin.spi.engine.Engine;

/**
 * How often a simulation's 95% interval holds the true value, stopping rule included.
 *
 * @param method the estimator that the model chose
 */
public record Coverage(String method, int covered, int seeds) {
  /**
   * Runs a request with the seeds 1 to {@code seeds}.
   *
   * @param request JSON that gives one estimate of the quantity
   */
  public static Coverage of(
      Engine engine, String request, String quantity, double truth, int seeds) {
    ObjectNode json = (ObjectNode) Json.parse(request, Limits.DEFAULT);
    json.put("method", "simulation");
    String method = "";
    int covered = 0;
    for (int seed = 1; seed <= seeds; seed++) {
      json.withObjectProperty("simulation").put("seed", seed);
      Estimate estimate = Estimates.only(engine.run(engine.read(json)), quantity);
      covered += estimate.lower() <= truth && truth <= estimate.upper() ? 1 : 0;
      method = estimate.method();
    }
    return new Coverage(method, covered, seeds);
  }

  public double share() {
    return (double) covered / seeds;
  }

  /** Whether the count is within 3.5 standard deviations of what a true 95% would give. */
  public boolean isPlausible() {
    return Math.abs(covered - 0.95 * seeds) <= 3.5 * Math.sqrt(seeds * 0.95 * 0.05);
  }
}
