package dev.ruin.nginar.simulation;

import dev.ruin.nginar.count.CountProcess;
import dev.ruin.nginar.count.GeometricCounts;
import dev.ruin.nginar.count.PoissonCounts;
import dev.ruin.nginar.surplus.Surplus;
import dev.ruin.spi.RiskProcess;
import dev.ruin.spi.simulation.Simulator;
import dev.ruin.spi.simulation.period.Count;
import dev.ruin.spi.simulation.period.CountChain;
import dev.ruin.spi.simulation.period.PeriodSimulator;

/** Each of the model's count processes as a branching process with immigration. */
public final class NginarSimulation {
  private NginarSimulation() {}

  public static Simulator of(RiskProcess process, Surplus surplus) {
    return new PeriodSimulator(process, chain(surplus.counts()), surplus.claim());
  }

  private static CountChain chain(CountProcess counts) {
    if (counts instanceof GeometricCounts geometric) {
      return new CountChain(
          Count.geometric(counts.initialMean()),
          Count.geometric(counts.alpha()),
          Count.geometrics(counts.alpha(), geometric.largeInnovationShare(), counts.meanCount()));
    }
    return new CountChain(
        Count.poisson(counts.initialMean()),
        Count.bernoulli(counts.alpha()),
        Count.poisson(((PoissonCounts) counts).innovationMean()));
  }
}
