package dev.ruin.fit;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ruin.contract.input.Fields;
import dev.ruin.contract.input.Json;
import dev.ruin.contract.input.Limits;
import dev.ruin.contract.input.Range;
import dev.ruin.fit.amount.EmpiricalLaw;
import dev.ruin.fit.amount.Family;
import dev.ruin.fit.file.FileOptions;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;

/** What a claims file cannot tell, and how to read it. */
public final class FitOptions {
  private static final Set<String> NUMBERS =
      Set.of("threshold", "loading", "premium", "target", "years", "draws", "seed");

  private final String model;
  private final FileOptions file;
  final Period period;
  final double threshold;
  final Optional<LocalDate> from;
  final Optional<LocalDate> to;

  /** A family's type or "empirical"; empty for the best by AIC. */
  final String law;

  final double loading;
  final OptionalDouble premium;
  final double target;
  final int years;
  final int draws;
  final long seed;

  /** The options that only the model can judge. */
  final JsonNode forModel;

  private FitOptions(Fields options, List<String> models) {
    model = options.choice("model", models).orElse("");
    file = FileOptions.read(options);
    List<String> periods = Arrays.stream(Period.values()).map(Period::word).toList();
    period = Period.valueOf(options.choice("period", periods, "month").toUpperCase(Locale.ROOT));
    threshold = options.number("threshold", Range.NON_NEGATIVE, 0);
    from = date(options, "from");
    to = date(options, "to");
    if (from.isPresent() && to.isPresent() && to.get().isBefore(from.get())) {
      options.reject("to", "must not be before \"from\"");
    }
    Stream<String> families = Arrays.stream(Family.values()).map(Family::type);
    law = options.choice("law", Stream.concat(families, Stream.of(EmpiricalLaw.TYPE)).toList(), "");
    loading = options.number("loading", Range.above(-1).atMost(1000), 0.2);
    premium = options.optionalNumber("premium", Range.POSITIVE.atMost(1e30));
    if (premium.isPresent() && options.has("loading")) {
      options.reject("premium", "give either premium or loading");
    }
    target = options.number("target", Range.above(0).below(1), 0.005);
    years = (int) options.number("years", Range.atLeast(1).atMost(100).whole(), 1);
    draws = (int) options.number("draws", Range.NON_NEGATIVE.atMost(1000).whole(), 119);
    seed = (long) options.number("seed", Range.NON_NEGATIVE.below(0x1p53).whole(), 1);
    ObjectNode own = Json.MAPPER.createObjectNode();
    forModel = options.has("process") ? own.put("process", options.text("process")) : own;
  }

  /**
   * Reads options as a query string gives them. An empty value counts as absent.
   *
   * @throws dev.ruin.contract.result.Refusal with each bad option
   */
  public static FitOptions read(Map<String, String> options, List<String> models) {
    ObjectNode json = Json.MAPPER.createObjectNode();
    options.forEach(
        (name, text) -> {
          if (NUMBERS.contains(name) && text.matches("-?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")) {
            json.put(name, Double.parseDouble(text));
          } else if (!text.isEmpty()) {
            json.put(name, text);
          }
        });
    return Fields.read(json, "", Limits.DEFAULT, fields -> new FitOptions(fields, models));
  }

  public String model() {
    return model;
  }

  public FileOptions file() {
    return file;
  }

  private static Optional<LocalDate> date(Fields options, String name) {
    if (!options.has(name)) {
      return Optional.empty();
    }
    try {
      LocalDate date = LocalDate.parse(options.text(name));
      if (date.getYear() < 1900 || date.getYear() > 2099) {
        options.reject(name, "must be in the years 1900 to 2099");
      }
      return Optional.of(date);
    } catch (DateTimeParseException e) {
      options.reject(name, "must be a date like 2020-01-31");
      return Optional.empty();
    }
  }
}
