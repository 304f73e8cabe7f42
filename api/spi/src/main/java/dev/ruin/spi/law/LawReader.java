package dev.ruin.spi.law;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.contract.input.Fields;
import dev.ruin.contract.input.Range;
import dev.ruin.contract.result.At;
import dev.ruin.numerics.law.Law;
import dev.ruin.numerics.law.Laws;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Reads a law. After an error it gives a stand-in, as {@link Fields} does. */
public final class LawReader {
  private static final List<String> TYPES =
      List.of(
          "exponential",
          "gamma",
          "lognormal",
          "weibull",
          "lomax",
          "pareto1",
          "uniform",
          "constant",
          "geometric",
          "discrete",
          "empirical",
          "mixture",
          "phase-type");

  private static final List<String> TAKE_A_THRESHOLD =
      List.of("exponential", "gamma", "lognormal", "weibull", "lomax");

  private static final int MAX_DEPTH = 5;
  private static final int MAX_COMPONENTS = 200;
  private static final int MAX_PHASES = 50;

  // Within these ranges no finite second moment overflows.
  private static final Range SCALE = Range.atLeast(1e-30).atMost(1e30);
  private static final Range AMOUNT = Range.NON_NEGATIVE.atMost(1e30);
  private static final Range SHAPE = Range.atLeast(1e-3).atMost(1e6);
  private static final Range WEIBULL_SHAPE = Range.atLeast(0.02).atMost(1e3);
  private static final Range MEANLOG = Range.atLeast(-70).atMost(70);
  private static final Range SDLOG = Range.atLeast(1e-4).atMost(15);
  private static final Range RATE = Range.atLeast(-1e30).atMost(1e30);

  private static final Law STAND_IN = Laws.constant(1);

  private int components;

  private LawReader() {}

  /** The law that the object describes, with its deductible and limit applied. */
  public static Law read(Fields law) {
    return new LawReader().layered(law, 0);
  }

  private Law layered(Fields law, int depth) {
    if (law.get("type").asText().equals("pareto")) {
      law.reject(
          "type",
          "\"pareto\" names two laws: write \"lomax\" for P(X > x) = (scale / (scale + x))^shape,"
              + " or \"pareto1\" for P(X > x) = (min / x)^shape");
    }
    Optional<String> type = law.choice("type", TYPES);
    if (type.isEmpty()) {
      law.ignoreRest();
      return STAND_IN;
    }
    Law loss = loss(law, type.get(), depth);
    if (TAKE_A_THRESHOLD.contains(type.get())) {
      loss = reported(law, loss);
    }
    double deductible = law.number("deductible", AMOUNT, 0);
    double limit = law.number("limit", Range.POSITIVE.atMost(1e30), Double.POSITIVE_INFINITY);
    return deductible > 0 || law.has("limit") ? loss.layer(deductible, limit) : loss;
  }

  private static Law reported(Fields law, Law loss) {
    double threshold = law.number("above", AMOUNT, 0);
    try {
      return law.failed() ? loss : Laws.above(loss, threshold);
    } catch (IllegalArgumentException tooHigh) {
      law.reject("above", "is so high that hardly any claim passes it");
      return loss;
    }
  }

  private Law loss(Fields law, String type, int depth) {
    return switch (type) {
      case "exponential" -> Laws.exponential(scaleOrRate(law, "mean"));
      case "gamma" -> Laws.gamma(law.number("shape", SHAPE), scaleOrRate(law, "scale"));
      case "lognormal" ->
          Laws.lognormal(law.number("meanlog", MEANLOG), law.number("sdlog", SDLOG));
      case "weibull" ->
          Laws.weibull(law.number("shape", WEIBULL_SHAPE), law.number("scale", SCALE));
      case "lomax" -> Laws.lomax(law.number("shape", SHAPE), law.number("scale", SCALE));
      case "pareto1" -> Laws.pareto1(law.number("shape", SHAPE), law.number("min", SCALE));
      case "uniform" -> uniform(law);
      case "constant" -> Laws.constant(law.number("value", AMOUNT));
      case "geometric" -> Laws.geometric(law.number("mean", Range.atLeast(1).atMost(1e13)));
      case "discrete" -> discrete(law);
      case "empirical" -> Laws.empirical(law.numbers("values", AMOUNT));
      case "mixture" -> mixture(law, depth);
      default -> phaseType(law);
    };
  }

  private static double scaleOrRate(Fields law, String scale) {
    String given = law.exactlyOneOf(scale, "rate");
    double value = law.number(given, SCALE);
    return given.equals(scale) ? value : 1 / value;
  }

  private static Law uniform(Fields law) {
    double min = law.number("min", AMOUNT);
    double max = law.number("max", AMOUNT);
    if (!law.failed() && max <= min) {
      law.reject("max", "must be above min, which is " + At.plain(min));
    }
    return law.failed() ? STAND_IN : Laws.uniform(min, max);
  }

  private static Law discrete(Fields law) {
    double[] values = law.numbers("values", AMOUNT);
    double[] probabilities = shares(law, "probabilities", values.length, "values");
    return law.failed() ? STAND_IN : Laws.discrete(values, probabilities);
  }

  private Law mixture(Fields law, int depth) {
    components += law.get("components").size();
    if (depth == MAX_DEPTH || components > MAX_COMPONENTS) {
      law.reject(
          "components",
          "the limit is %s components in all, in mixtures %s deep"
              .formatted(MAX_COMPONENTS, MAX_DEPTH));
      law.ignoreRest();
      return STAND_IN;
    }
    List<Law> parts = law.objects("components").stream().map(p -> layered(p, depth + 1)).toList();
    double[] weights = shares(law, "weights", parts.size(), "components");
    return law.failed() ? STAND_IN : Laws.mixture(weights, parts);
  }

  private static double[] shares(Fields law, String name, int count, String counted) {
    double[] shares = law.numbers(name, Range.PROBABILITY);
    double sum = Arrays.stream(shares).sum();
    if (!law.failed() && shares.length != count) {
      law.reject(
          name,
          "must have one entry for each of the %s %s, not %s"
              .formatted(count, counted, shares.length));
    } else if (!law.failed() && Math.abs(sum - 1) > Laws.SUM_SLACK) {
      law.reject(name, "must add up to 1, not " + rounded(sum));
    }
    return shares;
  }

  private static Law phaseType(Fields law) {
    double[] initial = law.numbers("initial", Range.PROBABILITY);
    int phases = initial.length;
    double sum = Arrays.stream(initial).sum();
    JsonNode rows = law.get("rates");
    if (law.failed()) {
      return STAND_IN;
    }
    if (phases > MAX_PHASES) {
      law.reject("initial", "has %s phases; the limit is %s".formatted(phases, MAX_PHASES));
    } else if (sum == 0 || sum > 1 + Laws.SUM_SLACK) {
      law.reject("initial", "must add up to more than 0 and at most 1, not " + rounded(sum));
    } else if (!rows.isArray() || rows.size() != phases) {
      law.reject("rates", "must be a list of %s rows, one for each phase".formatted(phases));
    }
    double[][] rates = new double[phases][];
    for (int i = 0; i < phases && !law.failed(); i++) {
      rates[i] = row(law, rows.get(i), i, phases);
    }
    try {
      return law.failed() ? STAND_IN : Laws.phaseType(initial, rates);
    } catch (IllegalArgumentException endless) {
      law.reject("rates", "must lead from every phase to a row that adds up to less than 0");
      return STAND_IN;
    }
  }

  private static double[] row(Fields law, JsonNode list, int index, int phases) {
    String path = "rates." + index;
    double[] row = law.numbers(path, list, RATE);
    if (row.length != phases) {
      law.reject(path, "must have %s numbers, one for each phase".formatted(phases));
      return row;
    }
    for (int j = 0; j < phases; j++) {
      law.number(path + "." + j, list.path(j), j == index ? RATE.atMost(-1e-30) : AMOUNT);
    }
    double sum = Arrays.stream(row).sum();
    if (!law.failed() && sum > -1e-12 * row[index]) {
      law.reject(path, "must add up to at most 0, not " + rounded(sum));
    }
    return row;
  }

  /** Without the rounding of the addition: 0.1 + 0.2 is 0.3. */
  private static Object rounded(double sum) {
    return At.plain(new BigDecimal(sum).round(new MathContext(12)).doubleValue());
  }
}
