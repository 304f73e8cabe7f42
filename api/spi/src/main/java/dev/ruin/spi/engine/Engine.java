package dev.ruin.spi.engine;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.contract.input.Json;
import dev.ruin.contract.input.Limits;
import dev.ruin.contract.model.ModelDescription;
import dev.ruin.contract.request.Request;
import dev.ruin.contract.result.Result;
import dev.ruin.spi.RiskModel;
import java.util.ArrayList;
import java.util.List;

/**
 * Answers requests with one model. It needs no Kafka and no container, and gives the same bits as
 * the platform does. Any thread may use it; interrupting that thread cancels the work.
 */
public final class Engine {
  private final RiskModel model;
  private final ModelDescription description;

  public Engine(RiskModel model) {
    this.model = model;
    this.description = Descriptions.of(model);
  }

  public ModelDescription description() {
    return description;
  }

  /**
   * Checks a request against the default limits, and gives it a seed if it has none.
   *
   * @throws Refusal with each bad field
   */
  public Request read(JsonNode json) {
    Request checked = Request.read(json, List.of(description), Limits.DEFAULT);
    JsonNode seeded = Request.seeded(json);
    return seeded.equals(json)
        ? checked
        : Request.read(seeded, List.of(description), Limits.DEFAULT);
  }

  /** Answers a request that is written in JSON. */
  public Result run(String json) {
    return run(read(Json.parse(json, Limits.DEFAULT)));
  }

  /** Answers every scenario of a request in the calling thread. */
  public Result run(Request request) {
    List<Result> results = new ArrayList<>();
    for (int scenario = 0; scenario < request.scenarios().count(); scenario++) {
      results.add(task(request, scenario).run().in(request.scenarios().label(scenario)));
    }
    return Result.join(results);
  }

  /**
   * Checks and prices one scenario, which takes milliseconds.
   *
   * @throws Refusal for bad parameters, or a method that cannot be given
   */
  public Task task(Request request, int scenario) {
    return new Task(model, request, scenario);
  }
}
