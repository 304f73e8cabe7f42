package dev.ruin.multiline;

import dev.ruin.testkit.Draw;
import dev.ruin.testkit.ModelConformance;
import java.util.ArrayList;
import java.util.List;

class MultilineConformanceTest extends ModelConformance {
  MultilineConformanceTest() {
    super(new MultilineModel());
  }

  @Override
  protected String ordinaryParameters() {
    return Draw.json(
        """
        {'volatility': 0.5, 'premiumRate': 0.6, 'lines': [
          {'name': 'motor', 'policyRate': 2, 'claimProbability': 0.25,
           'claim': {'type': 'exponential', 'mean': 1}, 'premium': {'type': 'constant', 'value': 0.25}},
          {'name': 'fire', 'policyRate': 0.2, 'claim': {'type': 'gamma', 'shape': 2, 'scale': 0.8}}]}
        """);
  }

  /** One to three lines, paid for by premiums of policies, by a steady income, or by both. */
  @Override
  protected String randomParameters(Draw draw) {
    double loading = draw.chance(0.1) ? draw.between(-0.2, 0) : draw.logBetween(0.05, 0.8);
    double steady = 0;
    List<String> lines = new ArrayList<>();
    for (int i = draw.whole(1, 3); i > 0; i--) {
      String claim = draw.chance(0.15) ? draw.wholeLaw() : draw.law();
      double probability = draw.chance(0.3) ? 1 : draw.logBetween(0.05, 1);
      double rate = draw.logBetween(0.2, 2) / probability;
      double price = (1 + loading) * probability * Draw.mean(claim);
      double steadyShare = draw.chance(0.4) ? 1 : draw.chance(0.6) ? 0 : draw.between(0.1, 0.9);
      steady += steadyShare * rate * price;
      lines.add(
          Draw.json(
              "{'name': 'line %s', 'policyRate': %s, 'claimProbability': %s, 'claim': %s%s%s}",
              i,
              rate,
              probability,
              claim,
              steadyShare == 1 ? "" : premium(draw, (1 - steadyShare) * price),
              draw.chance(0.25) ? reinsurance(draw, loading) : ""));
    }
    double volatility = draw.chance(0.4) ? draw.amount(draw.logBetween(0.1, 2)) : 0;
    return Draw.json(
        "{'lines': [%s], 'premiumRate': %s, 'volatility': %s}",
        String.join(", ", lines), steady, volatility);
  }

  private static String premium(Draw draw, double mean) {
    String law =
        switch (draw.whole(0, 5)) {
          case 0 -> Draw.json("'exponential', 'mean': %s", mean);
          case 1 -> Draw.json("'gamma', 'shape': 2.5, 'scale': %s", mean / 2.5);
          case 2 -> Draw.json("'uniform', 'min': %s, 'max': %s", mean / 2, 1.5 * mean);
          case 3 -> Draw.json("'lognormal', 'meanlog': %s, 'sdlog': 0.6", Math.log(mean) - 0.18);
          case 4 -> Draw.json("'lomax', 'shape': 4, 'scale': %s", 3 * mean);
          default -> Draw.json("'constant', 'value': %s", mean);
        };
    return Draw.json(", 'premium': {'type': %s}", law);
  }

  private static String reinsurance(Draw draw, double loading) {
    String treaty =
        draw.chance(0.5)
            ? Draw.json("'quota-share', 'retained': %s", draw.between(0.5, 1))
            : Draw.json("'excess-of-loss', 'retention': %s", draw.amount(draw.between(1, 6)));
    return Draw.json(
        ", 'reinsurance': {'type': %s, 'loading': %s}", treaty, Math.max(1.2 * loading, 0));
  }
}
