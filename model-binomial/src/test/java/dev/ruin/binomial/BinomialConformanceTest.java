package dev.ruin.binomial;

import dev.ruin.testkit.Draw;
import dev.ruin.testkit.ModelConformance;

class BinomialConformanceTest extends ModelConformance {
  BinomialConformanceTest() {
    super(new BinomialModel());
  }

  /** A geometric law has no unit to change, so the other tests draw those. */
  @Override
  protected String randomParameters(Draw draw) {
    String first = draw.wholeLaw();
    String claim =
        switch (draw.whole(0, 3)) {
          case 0 -> Draw.json("{'type': 'constant', 'value': %s}", draw.amount(draw.whole(4, 9)));
          case 1 ->
              Draw.json(
                  "{'type': 'mixture', 'weights': [0.4, 0.6], 'components': [%s, %s],"
                      + " 'deductible': %s, 'limit': %s}",
                  first, draw.wholeLaw(), draw.amount(draw.whole(0, 2)), draw.amount(9));
          default -> first;
        };
    double premium = draw.amount(draw.whole(1, 3));
    double loading = draw.chance(0.1) ? draw.between(-0.3, 0) : draw.logBetween(0.03, 2);
    double probability = Math.min(premium / Draw.mean(claim) / (1 + loading), 1);
    return Draw.json(
        "{'claimProbability': %.9f, 'premium': %s, 'claim': %s}", probability, premium, claim);
  }

  @Override
  protected String ordinaryParameters() {
    return Draw.json(
        "{'claimProbability': 0.3, 'premium': 1, 'claim': {'type': 'geometric', 'mean': 2.8}}");
  }
}
