package dev.ruin.multiline.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ruin.contract.result.Estimate;
import dev.ruin.contract.result.Result;
import dev.ruin.multiline.MultilineModel;
import dev.ruin.spi.engine.Engine;
import dev.ruin.testkit.Draw;
import dev.ruin.testkit.Estimates;
import java.util.List;

/** Books and requests for the simulation's tests. Single quotes stand for double ones. */
final class Requests {
  static final Engine ENGINE = new Engine(new MultilineModel());
  static final String FOREVER = "'infinite'";

  /** Its reference values come from the rational Wiener–Hopf factor at 80 digits. */
  static final String TWO_LINES =
      book(
          3,
          0,
          line(10, 0.1, exponential(8), exponential(1)),
          line(5, 0.2, exponential(7), constant(2)));

  /** Its reference values come from a Wiener–Hopf factorisation by FFT, extrapolated. */
  static final String GAMMA_LOGNORMAL =
      book(
          2,
          0,
          line(
              10,
              0.1,
              "{'type': 'gamma', 'shape': 0.7, 'rate': 0.1}",
              "{'type': 'gamma', 'shape': 3, 'rate': 3}"),
          line(5, 0.2, "{'type': 'lognormal', 'meanlog': 1.5, 'sdlog': 0.8}", constant(2)));

  private Requests() {}

  static String exponential(double mean) {
    return "{'type': 'exponential', 'mean': %s}".formatted(mean);
  }

  static String constant(double value) {
    return "{'type': 'constant', 'value': %s}".formatted(value);
  }

  static String lomax(double shape, double scale) {
    return "{'type': 'lomax', 'shape': %s, 'scale': %s}".formatted(shape, scale);
  }

  static String line(double rate, double probability, String claim, String premium) {
    return "{'policyRate': %s, 'claimProbability': %s, 'claim': %s, 'premium': %s}"
        .formatted(rate, probability, claim, premium);
  }

  static String book(double volatility, double premiumRate, String... lines) {
    StringBuilder named = new StringBuilder();
    for (int i = 0; i < lines.length; i++) {
      named.append(i == 0 ? "" : ", ").append("{'name': 'line %s', ".formatted(i));
      named.append(lines[i].substring(1));
    }
    return "{'volatility': %s, 'premiumRate': %s, 'lines': [%s]}"
        .formatted(volatility, premiumRate, named);
  }

  /** One claim in a unit of time, and steady income alone. */
  static String classical(String claim, double premiumRate) {
    return book(0, premiumRate, "{'policyRate': 1, 'claim': %s}".formatted(claim));
  }

  static String request(String type, String book, Object capital, Object horizon, String settings) {
    return Draw.json(
            "{'model': 'multiline', 'parameters': %s, 'method': 'simulation', 'simulation': {'seed': 1, %s},"
                + " 'calculation': {'type': '%s', 'capital': %s, 'horizon': %s}}",
            book, settings, type, capital, horizon)
        .replace('\'', '"');
  }

  static Result run(String type, String book, Object capital, Object horizon, double precision) {
    return ENGINE.run(request(type, book, capital, horizon, "'relativeError': " + precision));
  }

  /** ψ in the order of its coordinates. */
  static List<Estimate> ruin(String book, Object capital, Object horizon, double precision) {
    return Estimates.all(
        run("ruin-probability", book, capital, horizon, precision), "ruinProbability");
  }

  static double at(Estimate estimate, String coordinate) {
    return estimate.at().get(coordinate).orElseThrow();
  }

  /** As precise as asked, and within 2.3 half-widths, which are 4.5 standard errors. */
  static void assertNear(Estimate estimate, double truth, double precision) {
    double half = (estimate.upper() - estimate.lower()) / 2;
    assertThat(half).as("%s", estimate).isLessThanOrEqualTo(1.01 * precision * estimate.value());
    assertThat(Math.abs(estimate.value() - truth))
        .as("%s against %s", estimate, truth)
        .isLessThanOrEqualTo(2.3 * half);
  }
}
