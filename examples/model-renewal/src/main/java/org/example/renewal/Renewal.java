package org.example.renewal;

import dev.ruin.numerics.law.Law;
import dev.ruin.spi.Lundberg;
import dev.ruin.spi.RiskProcess;
import dev.ruin.spi.simulation.Simulator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** Seen at its claims, the loss is a random walk with steps X − cW. */
record Renewal(Law waiting, Law claim, double premium) implements RiskProcess {
  @Override
  public RiskProcess withPremium(double other) {
    return new Renewal(waiting, claim, other);
  }

  @Override
  public double expectedClaims() {
    return claim.mean() / waiting.mean();
  }

  @Override
  public List<Law> claimLaws() {
    return List.of(claim);
  }

  @Override
  public OptionalDouble trivialRuinProbability(double capital, double horizon) {
    boolean safe = claim.greatest() <= premium * waiting.least() || horizon < waiting.least();
    return safe ? OptionalDouble.of(0) : OptionalDouble.empty();
  }

  /** R solves ln M_X(r) + ln M_W(−cr) = 0. */
  @Override
  public Optional<Lundberg> lundberg() {
    return Lundberg.solve(
        r -> logMgf(claim, r) + logMgf(waiting, -premium * r),
        claim.mgfEdge(),
        premium * waiting.mean());
  }

  @Override
  public Optional<Simulator> simulator() {
    return Optional.of(new RenewalSimulator(this));
  }

  private static double logMgf(Law law, double r) {
    double excess = law.mgfMinusOne(r);
    return excess > -0.5 ? Math.log1p(excess) : Math.log(law.mgf(r));
  }
}
