package dev.ruin.binomial.simulation;

import dev.ruin.numerics.law.Law;
import dev.ruin.spi.RiskProcess;
import dev.ruin.spi.simulation.Simulator;
import dev.ruin.spi.simulation.period.Count;
import dev.ruin.spi.simulation.period.CountChain;
import dev.ruin.spi.simulation.period.PeriodSimulator;

/** The model as independent counts of 0 or 1. A tilt by r turns p into pM(r) / (q + pM(r)). */
public final class BinomialSimulation {
  private BinomialSimulation() {}

  public static Simulator of(RiskProcess process, double claimProbability, Law claim) {
    return new PeriodSimulator(
        process, CountChain.independent(Count.bernoulli(claimProbability)), claim);
  }
}
