package dev.ruin.nginar;

import dev.ruin.testkit.Draw;
import dev.ruin.testkit.ModelConformance;

class NginarConformanceTest extends ModelConformance {
  NginarConformanceTest() {
    super(new NginarModel());
  }

  @Override
  protected String randomParameters(Draw draw) {
    double alpha = draw.chance(0.1) ? 0 : draw.between(0.1, 0.75);
    double mean = alpha / (1 - alpha);
    String counts = Draw.json("'alpha': %s", alpha);
    if (draw.chance(0.3)) {
      mean = draw.logBetween(0.3, 8);
      counts += Draw.json(", 'process': 'poisson-inar', 'meanCount': %s", mean);
    } else if (alpha == 0 || draw.chance(0.3)) {
      mean += draw.logBetween(0.2, 2);
      counts += Draw.json(", 'meanCount': %s", mean);
    }
    if (draw.chance(0.25)) {
      counts += Draw.json(", 'initialMean': %s", mean * draw.between(0, 3));
    }
    String claim = draw.chance(0.1) ? draw.wholeLaw() : draw.law();
    double loading = draw.chance(0.1) ? draw.between(-0.3, 0) : draw.logBetween(0.05, 1.5);
    String premium =
        draw.chance(0.5)
            ? Draw.json("'loading': %s", loading)
            : Draw.json("'premium': %s", (1 + loading) * mean * Draw.mean(claim));
    return Draw.json("{%s, 'claim': %s, %s%s}", counts, claim, premium, reinsurance(draw));
  }

  @Override
  protected String ordinaryParameters() {
    return Draw.json("{'alpha': 0.5, 'claim': {'type': 'exponential', 'mean': 1}, 'loading': 0.4}");
  }

  private static String reinsurance(Draw draw) {
    if (draw.chance(0.75)) {
      return "";
    }
    String treaty =
        draw.chance(0.5)
            ? Draw.json("'type': 'quota-share', 'retained': %s", draw.between(0.1, 1))
            : Draw.json(
                "'type': 'excess-of-loss', 'retention': %s", draw.amount(draw.between(0.5, 5)));
    return Draw.json(", 'reinsurance': {%s, 'loading': %s}", treaty, draw.between(0, 0.5));
  }
}
