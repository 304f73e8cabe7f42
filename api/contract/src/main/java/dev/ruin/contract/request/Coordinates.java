package dev.ruin.contract.request;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.contract.input.Fields;
import dev.ruin.contract.input.Range;
import dev.ruin.contract.result.At;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Map;

/** Reads a number, a list, or a range with both ends included. */
final class Coordinates {
  private static final Range SHARE = Range.above(0).below(1);
  private static final Range COUNT = Range.NON_NEGATIVE.atMost(1e9).whole();
  private static final Map<String, Range> RANGES =
      Map.of(
          "capital", Range.NON_NEGATIVE,
          "horizon", Range.NON_NEGATIVE,
          "target", SHARE,
          "level", SHARE,
          "lag", COUNT,
          "count", COUNT);

  private Coordinates() {}

  static double[] read(Fields calculation, String name) {
    JsonNode node = calculation.get(name);
    Range range = RANGES.getOrDefault(name, Range.ANY);
    int limit = calculation.limits().estimates();
    double[] values;
    if (node.isObject()) {
      values = steps(calculation.object(name), range, limit);
    } else if (node.isArray() && node.size() > limit) {
      calculation.reject(name, "has %s values; the limit is %s".formatted(node.size(), limit));
      values = new double[0];
    } else if (node.isArray() && !node.isEmpty()) {
      values = new double[node.size()];
      Arrays.setAll(values, i -> one(calculation, name, name + "." + i, node.get(i), range));
    } else {
      values = new double[] {one(calculation, name, name, node, range)};
    }
    return Arrays.stream(values).sorted().distinct().toArray();
  }

  private static double one(Fields owner, String name, String path, JsonNode node, Range range) {
    if (name.equals("horizon") && node.isTextual()) {
      if (!node.textValue().equals("infinite")) {
        owner.reject(path, "must be " + range + " or \"infinite\"");
      }
      return Double.POSITIVE_INFINITY;
    }
    return owner.number(path, node, range);
  }

  /** Steps in decimal arithmetic, so that 0.1 + 2 × 0.1 is the 0.3 that the user would write. */
  static double[] steps(Fields fields, Range range, int limit) {
    Range steps = range.wholeOnly() ? Range.POSITIVE.whole() : Range.POSITIVE;
    BigDecimal from = BigDecimal.valueOf(fields.number("from", range));
    BigDecimal to = BigDecimal.valueOf(fields.number("to", range));
    BigDecimal step = BigDecimal.valueOf(fields.number("step", steps));
    if (fields.failed()) {
      return new double[0];
    }
    if (to.compareTo(from) < 0) {
      fields.reject("to", "must be at least \"from\"");
      return new double[0];
    }
    // A last step that is shorter than the others still ends at "to".
    double count = Math.ceil(to.subtract(from).divide(step, 9, RoundingMode.HALF_UP).doubleValue());
    count = Math.max(count, to.compareTo(from));
    if (count + 1 > limit) {
      fields.reject("has %s values; the limit is %s".formatted(At.plain(count + 1), limit));
      return new double[0];
    }
    double[] values = new double[(int) count + 1];
    Arrays.setAll(values, i -> from.add(step.multiply(BigDecimal.valueOf(i))).doubleValue());
    values[values.length - 1] = to.doubleValue();
    return values;
  }
}
