package dev.ruin.contract.request;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.contract.input.Fields;
import dev.ruin.contract.input.Limits;
import dev.ruin.contract.input.Range;
import dev.ruin.contract.input.Spelling;
import dev.ruin.contract.model.CalculationType;
import dev.ruin.contract.model.ModelDescription;
import dev.ruin.contract.result.At;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/** Turns JSON into a {@link Request}. */
final class RequestReader {
  private static final int MOST_LABELS = 32;
  private static final int LONGEST_LABEL = 256;

  private RequestReader() {}

  static Request read(JsonNode json, Collection<ModelDescription> models, Limits limits) {
    return Fields.read(json, "", limits, fields -> read(fields, models));
  }

  private static Request read(Fields fields, Collection<ModelDescription> models) {
    // Editors add this to find the schema.
    fields.text("$schema", "");
    List<String> names = models.stream().map(ModelDescription::name).sorted().toList();
    String name = fields.choice("model", names).orElse("");
    Optional<ModelDescription> model =
        models.stream().filter(known -> known.name().equals(name)).findFirst();
    Scenarios scenarios = Scenarios.read(fields);
    String method = fields.choice("method", List.of("auto", "exact", "simulation"), "auto");
    return new Request(
        name,
        scenarios,
        calculation(fields.object("calculation"), model, scenarios.count()),
        Method.valueOf(method.toUpperCase(Locale.ROOT)),
        fields.has("simulation")
            ? simulation(fields.object("simulation"))
            : SimulationSettings.DEFAULT,
        fields.optionalNumber("tolerance", Range.atLeast(1e-15).below(1)),
        fields.has("labels") ? labels(fields.object("labels")) : Map.of(),
        fields.limits());
  }

  private static Calculation calculation(
      Fields fields, Optional<ModelDescription> model, int scenarios) {
    List<CalculationType> offered = model.map(ModelDescription::calculations).orElse(List.of());
    String name = fields.text("type");
    Optional<CalculationType> type = offered.stream().filter(t -> t.type().equals(name)).findAny();
    if (type.isEmpty()) {
      List<String> known = offered.stream().map(CalculationType::type).toList();
      model.ifPresent(
          m -> fields.reject("type", Spelling.unknown(m.name() + " calculation", name, known)));
      fields.ignoreRest();
      return new Calculation(name, Map.of());
    }
    Map<String, double[]> coordinates = new HashMap<>();
    type.get().required().forEach(c -> coordinates.put(c, Coordinates.read(fields, c)));
    for (String coordinate : type.get().optional()) {
      if (fields.has(coordinate)) {
        coordinates.put(coordinate, Coordinates.read(fields, coordinate));
      } else if (coordinate.equals("horizon")) {
        coordinates.put(coordinate, new double[] {Double.POSITIVE_INFINITY});
      }
    }
    double estimates = scenarios * estimates(type.get(), coordinates);
    if (estimates > fields.limits().estimates() && !fields.failed()) {
      fields.reject(
          "asks for %s estimates; the limit is %s"
              .formatted(At.plain(estimates), fields.limits().estimates()));
    }
    return new Calculation(name, coordinates);
  }

  private static double estimates(CalculationType type, Map<String, double[]> coordinates) {
    return type.quantities().stream()
        .mapToDouble(
            quantity ->
                quantity.at().stream()
                    .mapToDouble(c -> coordinates.getOrDefault(c, new double[0]).length)
                    .reduce(1, (a, b) -> a * b))
        .sum();
  }

  private static SimulationSettings simulation(Fields fields) {
    JsonNode seed = fields.get("seed");
    boolean seeded = seed.canConvertToExactIntegral() && seed.canConvertToLong();
    if (fields.has("seed") && !seeded) {
      fields.reject("seed", "must be a whole number that fits 64 bits");
    }
    if (fields.has("paths") && (fields.has("relativeError") || fields.has("maxPaths"))) {
      fields.reject("paths", "give either paths, or relativeError with maxPaths");
    }
    return new SimulationSettings(
        seeded ? OptionalLong.of(seed.longValue()) : OptionalLong.empty(),
        fields.number(
            "relativeError", Range.above(0).below(1), SimulationSettings.DEFAULT.relativeError()),
        paths(fields, "maxPaths"),
        paths(fields, "paths"));
  }

  private static OptionalLong paths(Fields fields, String name) {
    if (!fields.has(name)) {
      return OptionalLong.empty();
    }
    double paths = fields.number(name, Range.atLeast(1).whole());
    if (paths > (double) fields.limits().paths()) {
      fields.reject(name, "is too many; the limit is " + fields.limits().paths());
    }
    return OptionalLong.of((long) paths);
  }

  private static Map<String, String> labels(Fields fields) {
    Map<String, String> labels = new LinkedHashMap<>();
    if (fields.names().size() > MOST_LABELS) {
      fields.reject("are too many; the limit is " + MOST_LABELS);
      return labels;
    }
    for (String name : fields.names()) {
      String text = fields.text(name);
      if (Math.max(name.length(), text.length()) > LONGEST_LABEL) {
        fields.reject(
            Spelling.shortened(name), "is too long; the limit is " + LONGEST_LABEL + " characters");
      }
      labels.put(name, text);
    }
    return labels;
  }
}
