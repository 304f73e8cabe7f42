package dev.ruin.testkit;

import dev.ruin.contract.input.Fields;
import dev.ruin.contract.input.Json;
import dev.ruin.contract.input.Limits;
import dev.ruin.numerics.random.RandomStream;
import dev.ruin.spi.law.LawReader;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.DoubleStream;

/**
 * Seeded random choices for a model's parameters. The same seed with another {@link #unit} must
 * give the same process in another unit of money, so every amount goes through {@link #amount} or a
 * law.
 */
public final class Draw {
  private final RandomStream random;
  private final double unit;

  Draw(long seed, double unit) {
    this.random = RandomStream.of(seed);
    this.unit = unit;
  }

  public double unit() {
    return unit;
  }

  /** An amount of money in this draw's unit. */
  public double amount(double value) {
    return value * unit;
  }

  public double between(double least, double most) {
    return least + (most - least) * random.uniform();
  }

  /** Uniform on a logarithmic scale. */
  public double logBetween(double least, double most) {
    return Math.exp(between(Math.log(least), Math.log(most)));
  }

  /** A whole number, both ends included. */
  public int whole(int least, int most) {
    return least + random.below(most - least + 1);
  }

  public boolean chance(double probability) {
    return random.uniform() < probability;
  }

  /**
   * The JSON of a law of any type, with a mean of about 1 unit, and at times a deductible or limit.
   */
  public String law() {
    String law = chance(0.1) ? mixture() : simpleLaw();
    String deductible = chance(0.1) ? ", \"deductible\": " + amount(between(0.05, 0.3)) : "";
    String limit = chance(0.15) ? ", \"limit\": " + amount(between(1, 8)) : "";
    return "{" + law + deductible + limit + "}";
  }

  /** The JSON of a law on a few positive whole multiples of the unit. */
  public String wholeLaw() {
    double first = between(0.3, 0.7);
    double second = between(0.05, 0.25);
    return json(
        "{'type': 'discrete', 'values': [%s, %s, %s], 'probabilities': [%s, %s, %s]}",
        amount(whole(1, 2)),
        amount(whole(3, 5)),
        amount(whole(6, 15)),
        first,
        second,
        1 - first - second);
  }

  /** The mean of a law that is written in JSON, for setting a premium. */
  public static double mean(String law) {
    return Fields.read(Json.parse(law, Limits.DEFAULT), "", Limits.DEFAULT, LawReader::read).mean();
  }

  /** Fills a template in which single quotes stand for double ones. */
  @SuppressWarnings("AnnotateFormatMethod") // The template is rewritten before it is a format.
  public static String json(String template, Object... values) {
    return String.format(Locale.ROOT, template.replace('\'', '"'), values);
  }

  private String mixture() {
    double weight = between(0.1, 0.9);
    return json(
        "'type': 'mixture', 'weights': [%s, %s], 'components': [{%s}, {%s}]",
        weight, 1 - weight, simpleLaw(), simpleLaw());
  }

  private String simpleLaw() {
    double shape = between(0.6, 3);
    double tail = between(2.3, 5);
    return switch (whole(0, 10)) {
      case 0 -> json("'type': 'exponential', 'mean': %s", amount(between(0.5, 2)));
      case 1 -> json("'type': 'gamma', 'shape': %s, 'scale': %s", shape, amount(1 / shape));
      case 2 -> json("'type': 'gamma', 'shape': %s, 'scale': %s", whole(2, 6), amount(0.25));
      case 3 ->
          json(
              "'type': 'lognormal', 'meanlog': %s, 'sdlog': %s",
              Math.log(amount(0.7)), between(0.3, 1.3));
      case 4 -> json("'type': 'weibull', 'shape': %s, 'scale': %s", shape, amount(1));
      case 5 -> json("'type': 'lomax', 'shape': %s, 'scale': %s", tail, amount(tail - 1));
      case 6 -> json("'type': 'pareto1', 'shape': %s, 'min': %s", tail, amount(0.7));
      case 7 ->
          json(
              "'type': 'uniform', 'min': %s, 'max': %s",
              amount(between(0, 0.5)), amount(between(1, 2.5)));
      case 8 -> json("'type': 'constant', 'value': %s", amount(between(0.5, 2)));
      case 9 -> json("'type': 'empirical', 'values': %s", Arrays.toString(sample(whole(2, 40))));
      default ->
          json(
              "'type': 'phase-type', 'initial': [0.7, 0.3], 'rates': [[%s, %s], [%s, %s]]",
              -3 / unit, shape / 2 / unit, 0.2 / unit, -between(0.6, 2) / unit);
    };
  }

  private double[] sample(int size) {
    return DoubleStream.generate(() -> amount(0.4 + 0.7 * random.exponential()))
        .limit(size)
        .toArray();
  }
}
