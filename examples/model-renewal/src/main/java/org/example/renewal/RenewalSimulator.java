package org.example.renewal;

import dev.ruin.contract.result.Refusal;
import dev.ruin.numerics.random.RandomStream;
import dev.ruin.numerics.random.Sampler;
import dev.ruin.spi.simulation.RuinEstimator;
import dev.ruin.spi.simulation.SamplePath;
import dev.ruin.spi.simulation.SimulationQuery;
import dev.ruin.spi.simulation.Simulator;
import java.util.Arrays;
import java.util.List;

/** Tilts the walk by R where there is one, which makes ruin certain and the error bounded. */
record RenewalSimulator(Renewal process) implements Simulator {
  @Override
  public List<RuinEstimator> estimators(SimulationQuery query, RandomStream pilot) {
    boolean profit = process.premium() > process.expectedClaims();
    double tilt = profit ? process.lundberg().map(l -> l.coefficient().value()).orElse(0.0) : 0;
    if (tilt == 0 && Double.isInfinite(query.grid().longestHorizon())) {
      throw Refusal.of(
          "calculation.horizon", "must be finite when there is no adjustment coefficient");
    }
    return List.of(new TiltedWalk(process, query, tilt));
  }

  @Override
  public SamplePath path(double capital, double horizon, int mostPoints, RandomStream random) {
    Sampler waits = process.waiting().sampler();
    Sampler claims = process.claim().sampler();
    double[] times = new double[mostPoints];
    double[] surplus = new double[mostPoints];
    surplus[0] = capital;
    double paid = 0;
    double next = waits.next(random);
    int last = 0;
    while (last < mostPoints - 1 && surplus[last] >= 0) {
      times[++last] = horizon * last / (mostPoints - 1);
      for (; next <= times[last]; next += waits.next(random)) {
        paid += claims.next(random);
        if (capital + process.premium() * next < paid) {
          times[last] = next;
          break;
        }
      }
      surplus[last] = capital + process.premium() * times[last] - paid;
    }
    return new SamplePath(
        Arrays.copyOf(times, last + 1), Arrays.copyOf(surplus, last + 1), surplus[last] < 0);
  }
}
