package dev.ruin.fit;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ruin.contract.fit.Figures;
import dev.ruin.contract.fit.FitAnswer;
import dev.ruin.contract.input.Json;
import dev.ruin.fit.FitReport.Bootstrap;
import dev.ruin.fit.FitReport.Compared;
import dev.ruin.fit.FitReport.Comparison;
import dev.ruin.fit.LawChoices.Choice;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Writes the jobs that find the capital and show how far it rests on the fit. */
record CapitalRequests(FitOptions options, List<Choice> choices, FitAnswer answer) {
  /** With 39 draws the least and the greatest hold 95% between them. */
  static final int FEWEST_DRAWS = 39;

  /** Far below the error of a fit, and quick for the many scenarios of a bootstrap. */
  private static final double ROUGH_TOLERANCE = 0.01;

  private static final double ROUGH_RELATIVE_ERROR = 0.03;

  JsonNode capital() {
    return request("");
  }

  /** The name of the request's law; a family's own, unless the lines have several. */
  String lawName() {
    return choices.get(Math.max(0, twin())).name();
  }

  Comparison comparison() {
    int start = twin() > 0 ? 1 : 0;
    List<Compared> laws = new ArrayList<>();
    choices.stream().skip(start).forEach(c -> laws.add(new Compared(c.name(), c.plausible())));
    List<JsonNode> scenarios = answer.choices().subList(start, choices.size());
    return new Comparison(laws, withScenarios(request(", by claim law"), scenarios));
  }

  Optional<Bootstrap> bootstrap() {
    int draws = answer.draws().size();
    if (draws < FEWEST_DRAWS) {
      return Optional.empty();
    }
    ObjectNode request = request(", bootstrap").put("tolerance", ROUGH_TOLERANCE);
    request.withObjectProperty("simulation").put("relativeError", ROUGH_RELATIVE_ERROR);
    return Optional.of(
        new Bootstrap(draws, (draws + 1) / 40, withScenarios(request, answer.draws())));
  }

  /** The place of a later choice with the request's own parameters, or −1. */
  private int twin() {
    List<JsonNode> parameters = answer.choices();
    int place = parameters.subList(1, parameters.size()).indexOf(parameters.get(0));
    return place < 0 ? -1 : place + 1;
  }

  private ObjectNode request(String subtitle) {
    ObjectNode request = Json.MAPPER.createObjectNode().put("model", options.model());
    request.set("parameters", answer.choices().get(0));
    request
        .putObject("calculation")
        .put("type", "required-capital")
        .put("target", options.target)
        .put("horizon", Math.round(options.years * answer.periodsPerYear()));
    request.putObject("simulation").put("seed", options.seed);
    String years = options.years == 1 ? "one year" : options.years + " years";
    String title = "Capital for %s%% over %s".formatted(Figures.shown(100 * options.target), years);
    ObjectNode labels = request.putObject("labels").put("title", title + subtitle);
    if (answer.moneyUnit() != 1) {
      labels.put("title", title + subtitle + ", in units of " + answer.moneyUnit());
      labels.put("moneyUnit", String.valueOf(answer.moneyUnit()));
    }
    return request;
  }

  /** Each scenario holds the fields in which it differs from the request's parameters. */
  private static JsonNode withScenarios(ObjectNode request, List<JsonNode> parameters) {
    JsonNode base = request.path("parameters");
    ArrayNode scenarios = request.putArray("scenarios");
    for (JsonNode changed : parameters) {
      ObjectNode scenario = scenarios.addObject();
      base.propertyStream()
          .filter(field -> !changed.has(field.getKey()))
          .forEach(field -> scenario.putNull(field.getKey()));
      changed
          .propertyStream()
          .filter(field -> !field.getValue().equals(base.get(field.getKey())))
          .forEach(field -> scenario.set(field.getKey(), field.getValue()));
    }
    return request;
  }
}
