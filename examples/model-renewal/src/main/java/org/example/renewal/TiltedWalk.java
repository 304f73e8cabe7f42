package org.example.renewal;

import dev.ruin.numerics.Cancellation;
import dev.ruin.numerics.random.RandomStream;
import dev.ruin.numerics.random.Sampler;
import dev.ruin.spi.simulation.RuinEstimator;
import dev.ruin.spi.simulation.RuinTally;
import dev.ruin.spi.simulation.SimulationQuery;
import java.util.ArrayList;
import java.util.List;

/**
 * A path that is ruined with deficit D has the weight e^(−Ru) e^(−RD). A tilt of 0 counts paths.
 */
record TiltedWalk(Renewal process, SimulationQuery query, double tilt) implements RuinEstimator {
  @Override
  public String method() {
    return tilt > 0 ? "importance-sampling" : "monte-carlo";
  }

  @Override
  public List<Target> targets() {
    List<Target> targets = new ArrayList<>();
    for (int u = 0; u < query.grid().capitals().length; u++) {
      for (int h = 0; h < query.grid().horizons().length; h++) {
        targets.add(new Target(u, h, Math.exp(-tilt * query.grid().capitals()[u]), 1, 0));
      }
    }
    return targets;
  }

  /** The tilted walk rises about as fast as the true one falls. */
  @Override
  public double nanosPerPath() {
    double toHorizon = query.grid().longestHorizon() / process.waiting().mean();
    double drift = process.premium() * process.waiting().mean() - process.claim().mean();
    double toRuin = (query.grid().largestCapital() + process.claim().mean()) / drift;
    return 30 * (1 + targets().size() + (tilt > 0 ? Math.min(toHorizon, toRuin) : toHorizon));
  }

  @Override
  public void run(RandomStream random, int paths, RuinTally tally) {
    Sampler waits = process.waiting().tiltedSampler(-process.premium() * tilt);
    Sampler claims = process.claim().tiltedSampler(tilt);
    double[] capitals = query.grid().capitals();
    for (int path = 0; path < paths; path++) {
      double time = 0;
      double paid = 0;
      for (int u = 0;
          u < capitals.length && (time += waits.next(random)) <= query.grid().longestHorizon(); ) {
        Cancellation.check();
        paid += claims.next(random);
        double loss = paid - process.premium() * time;
        for (; u < capitals.length && loss > capitals[u]; u++) {
          report(tally, u, time, loss - capitals[u]);
        }
      }
    }
  }

  private void report(RuinTally tally, int capital, double time, double deficit) {
    double[] horizons = query.grid().horizons();
    double weight = Math.exp(-tilt * deficit);
    for (int h = horizons.length - 1; h >= 0 && time <= horizons[h]; h--) {
      int target = capital * horizons.length + h;
      if (query.profile()) {
        tally.addProfile(target, weight, 0, weight * time, weight * deficit, tilt > 0 ? 1 : 0);
      } else {
        tally.add(target, weight);
      }
    }
  }
}
