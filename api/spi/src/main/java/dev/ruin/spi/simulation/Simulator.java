package dev.ruin.spi.simulation;

import dev.ruin.numerics.random.RandomStream;
import java.util.List;

/** Simulates one risk process. */
public interface Simulator {
  /**
   * Shares the points of the grid among estimators, each point to exactly one. Points of one
   * estimator are served by the same paths; each estimator stops when its own points are precise.
   *
   * <p>Every worker that gets a shard calls this again and must come to the same answer. Tuning by
   * pilot paths is fine if they come from {@code pilot} and take a few milliseconds (at most about
   * 200). For what cannot be simulated honestly, throw a {@link dev.ruin.contract.result.Refusal}.
   */
  List<RuinEstimator> estimators(SimulationQuery query, RandomStream pilot);

  /**
   * Draws one path under the true law, from time 0 to ruin or to the finite horizon, as at most
   * {@code mostPoints} (3 or more) points that include both ends. Times rise strictly.
   */
  SamplePath path(double capital, double horizon, int mostPoints, RandomStream random);
}
