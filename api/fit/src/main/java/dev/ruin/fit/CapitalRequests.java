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
import dev.ruin.fit.amount.AmountFit;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Writes the jobs that find the capital and show how far it rests on the fit. */
record CapitalRequests(
    FitOptions options, LawChoices amounts, List<Choice> choices, FitAnswer answer) {
  /** With 39 draws the least and the greatest hold 95% between them. */
  static final int FEWEST_DRAWS = 39;

  private static final int ALWAYS_COMPARED = 3;
  private static final double COMPARED_TOLERANCE = 1e-3;

  /** Far below the error of a fit, and quick for the many scenarios of a bootstrap. */
  private static final double ROUGH_TOLERANCE = 0.01;

  private static final double ROUGH_RELATIVE_ERROR = 0.03;

  JsonNode capital() {
    return request("");
  }

  /** The name of the request's law; a family's own, unless the lines have several. */
  String lawName() {
    return name(chosen());
  }

  /** The request's law, every plausible one, the runners-up, and the empirical law. */
  Comparison comparison() {
    int empirical = choices.size() - 1;
    Set<Integer> places = new LinkedHashSet<>(List.of(chosen()));
    IntStream.range(1, empirical)
        .boxed()
        .filter(place -> aicGap(place) < Double.POSITIVE_INFINITY)
        .sorted(Comparator.comparingDouble(this::aicGap))
        .filter(place -> isPlausible(place) || hasFiniteMean(place))
        .forEachOrdered(
            place -> {
              if (isPlausible(place) || places.size() < ALWAYS_COMPARED) {
                places.add(place);
              }
            });
    places.add(empirical);
    ObjectNode request = request(", by claim law").put("tolerance", COMPARED_TOLERANCE);
    return new Comparison(
        places.stream().map(place -> new Compared(name(place), isPlausible(place))).toList(),
        withScenarios(request, places.stream().map(answer.choices()::get).toList()));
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

  /** The place of the named choice that has the request's own parameters, or else 0. */
  private int chosen() {
    List<JsonNode> parameters = answer.choices();
    return IntStream.range(1, parameters.size())
        .filter(place -> aicGap(place) < Double.POSITIVE_INFINITY)
        .filter(place -> parameters.get(place).equals(parameters.get(0)))
        .findFirst()
        .orElse(0);
  }

  private String name(int place) {
    String type = choices.get(place).type();
    return type.isEmpty() ? "best of each line" : type;
  }

  private double aicGap(int place) {
    return amounts.aicGap(choices.get(place), answer.byLine());
  }

  private boolean isPlausible(int place) {
    return AmountFit.isPlausible(aicGap(place));
  }

  private boolean hasFiniteMean(int place) {
    return amounts.fits(answer.byLine()).stream()
        .flatMap(fit -> fit.find(choices.get(place).type()).stream())
        .allMatch(scored -> Double.isFinite(scored.law().mean()));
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
