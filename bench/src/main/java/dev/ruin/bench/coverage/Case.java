package dev.ruin.bench.coverage;

import dev.ruin.bench.Workloads;
import dev.ruin.spi.engine.Engine;
import dev.ruin.testkit.Coverage;
import dev.ruin.testkit.Estimates;
import java.util.Locale;

/**
 * One simulated quantity whose exact value is known.
 *
 * @param precision the relative error at which the simulation stops
 */
record Case(
    String model,
    String name,
    String parameters,
    int capital,
    Object horizon,
    String quantity,
    double precision) {
  static final String EVER = "'infinite'";
  static final String RUIN = "ruinProbability";

  /** The cells of this case's row. */
  Object[] measure(int seeds) {
    Engine engine = Workloads.engine(model);
    String simulated = request(quantity, "'simulation': {'relativeError': " + precision + "}");
    double truth = truth(engine);
    Coverage coverage = Coverage.of(engine, simulated, quantity, truth, seeds);
    return new Object[] {
      model,
      "`" + coverage.method() + "`",
      "%s, u = %s%s".formatted(name, capital, horizon.equals(EVER) ? "" : ", T = " + horizon),
      String.format(Locale.ROOT, "%s %.3g", quantity.equals(RUIN) ? "ψ" : quantity, truth),
      String.format(Locale.ROOT, "%.1f%%", 100 * precision),
      String.format(Locale.ROOT, "%.1f%%", 100 * coverage.share())
    };
  }

  /** The book whose ruin by a claim is asked for has no diffusion, so that is its ψ. */
  private double truth(Engine engine) {
    String same = quantity.equals("ruinByClaim") ? RUIN : quantity;
    return Estimates.only(engine.run(request(same, "'method': 'exact'")), same).value();
  }

  private String request(String asked, String settings) {
    String type = asked.endsWith("Probability") ? "ruin-probability" : "ruin-profile";
    return Workloads.request(model, parameters, type, capital, horizon, settings);
  }
}
