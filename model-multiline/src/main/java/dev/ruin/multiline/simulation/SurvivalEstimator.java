package dev.ruin.multiline.simulation;

import dev.ruin.numerics.random.RandomStream;
import dev.ruin.spi.simulation.RuinEstimator;
import dev.ruin.spi.simulation.RuinTally;
import java.util.List;

/**
 * 1 − ψ at one horizon where ruin is nearly certain. A tilt θ &lt; 0 takes the losing trend away,
 * and a path that survives has the weight e^(−θS + κT), with S at most the capital.
 */
record SurvivalEstimator(
    Points points, double[] levels, Dynamics dynamics, double theta, double kappa)
    implements RuinEstimator {
  @Override
  public String method() {
    return "survival-importance-sampling";
  }

  @Override
  public List<Target> targets() {
    double scale = Math.exp(logScale());
    return points.members().stream()
        .map(point -> point.target(scale, weight(point.capital())).ofSurvival())
        .toList();
  }

  @Override
  public double nanosPerPath() {
    return dynamics.nanos(points.longestHorizon()) + 30 * levels.length;
  }

  @Override
  public void run(RandomStream random, int paths, RuinTally tally) {
    RangeSums sums = new RangeSums(points);
    Walk walk = new Walk(dynamics, random);
    for (int path = 0; path < paths; path++) {
      walk.start(dynamics);
      int next = 0;
      while (next < levels.length
          && walk.advance(levels[next], points.longestHorizon()) != Walk.Stop.TIME) {
        next = Points.firstAtLeast(levels, next + 1, walk.loss());
      }
      if (next < levels.length) {
        walk.settle();
        sums.add(0, next, levels.length, weight(walk.loss()));
      }
    }
    sums.report(tally);
  }

  private double logScale() {
    return Math.max(logWeight(points.largestCapital()), Math.log(1e-300));
  }

  private double logWeight(double loss) {
    return kappa * points.longestHorizon() - theta * loss;
  }

  private double weight(double loss) {
    return Math.exp(logWeight(loss) - logScale());
  }
}
