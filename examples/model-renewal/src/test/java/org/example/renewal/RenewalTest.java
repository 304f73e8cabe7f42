package org.example.renewal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ruin.contract.result.Estimate;
import dev.ruin.contract.result.Result;
import dev.ruin.spi.engine.Engine;
import dev.ruin.testkit.Draw;
import dev.ruin.testkit.Estimates;
import dev.ruin.testkit.ModelConformance;
import java.util.List;
import org.junit.jupiter.api.Test;

class RenewalTest extends ModelConformance {
  private final Engine engine = new Engine(new RenewalModel());

  RenewalTest() {
    super(new RenewalModel());
  }

  @Override
  protected String ordinaryParameters() {
    return engine.description().examples().get(0).path("parameters").toString();
  }

  /** Claims have a limit, since an infinite horizon needs R here. */
  @Override
  protected String randomParameters(Draw draw) {
    String claim =
        Draw.json(
            "{'type': 'mixture', 'weights': [1], 'components': [%s], 'limit': %s}",
            draw.law(), draw.amount(30));
    double shape = draw.between(0.5, 4);
    return Draw.json(
        "{'waitingTime': {'type': 'gamma', 'shape': %s, 'rate': %s}, 'claim': %s, 'premiumRate': %s}",
        shape, shape, claim, Draw.mean(claim) * draw.between(1.1, 2));
  }

  /** The references are from the R package actuar 3.3-2, at capitals 0, 5 and 20. */
  @Test
  void meetsTheReference() {
    double[] references = {0.79351398824, 0.42395216049, 0.07148867716};
    Result result = engine.run(engine.read(engine.description().examples().get(0)));
    List<Estimate> estimates = Estimates.all(result, "ruinProbability");
    assertThat(estimates).hasSameSizeAs(references);
    for (int i = 0; i < references.length; i++) {
      Estimate estimate = estimates.get(i);
      assertThat(estimate.upper() - estimate.lower()).isLessThan(0.0021 * estimate.value());
      assertThat(estimate.value())
          .isCloseTo(references[i], within(estimate.upper() - estimate.lower()));
    }
  }

  /** (0.3 · 0.5/(0.5 − R) + 0.7 · 3/(3 − R)) · (2/(2 + R))² = 1. */
  @Test
  void theCoefficientSolvesLundbergsEquation() {
    String request =
        Draw.json(
            "{'model': 'renewal', 'parameters': %s, 'calculation': {'type': 'adjustment-coefficient'}}",
            ordinaryParameters());
    double r = Estimates.only(engine.run(request), "adjustmentCoefficient").value();
    assertThat(r).isBetween(0.1, 0.5);
    assertThat((0.15 / (0.5 - r) + 2.1 / (3 - r)) * Math.pow(2 / (2 + r), 2))
        .isCloseTo(1, within(1e-12));
  }
}
