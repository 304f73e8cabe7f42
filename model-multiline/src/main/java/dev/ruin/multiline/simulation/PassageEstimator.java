package dev.ruin.multiline.simulation;

import dev.ruin.numerics.random.RandomStream;
import dev.ruin.spi.simulation.RuinEstimator;
import dev.ruin.spi.simulation.RuinTally;
import java.util.List;

/**
 * ψ as the mean weight of paths at the moment that they pass each capital. Under the true law every
 * weight is 1, and this is plain simulation.
 *
 * @param levels the loss that ruins each of the points' capitals
 * @param logScale ln of the factor that weights are divided by
 * @param policyRate {@link Dynamics#policyRate} under the true law
 */
record PassageEstimator(
    Points points, double[] levels, Mixture mixture, double logScale, double policyRate)
    implements RuinEstimator {
  /** In one sweep the logarithm of the weight moves by about this much at most. */
  private static final double SWEEP_DRIFT = 0.2;

  /**
   * How close capitals are passed together.
   *
   * @param time the longest sweep
   * @param reach capitals closer than this are worth a sweep
   * @param policyWeight the weight of the news that a policy comes now, before its amounts are
   *     known
   */
  private record Sweeps(double time, double reach, double policyWeight) {}

  @Override
  public String method() {
    return method(mixture);
  }

  static String method(Mixture mixture) {
    if (mixture.isPlain()) {
      return "monte-carlo";
    }
    return mixture.isCapped() ? "capped-importance-sampling" : "importance-sampling";
  }

  @Override
  public List<Target> targets() {
    return targets(points, mixture, logScale);
  }

  static List<Target> targets(Points points, Mixture mixture, double logScale) {
    double scale = Math.exp(logScale);
    if (mixture.isCapped()) {
      return points.targets(scale);
    }
    Mixture.Part tilt = mixture.main();
    return points.members().stream()
        .map(
            point -> {
              double growth = tilt.kappa() > 0 ? tilt.kappa() * point.horizon() : 0;
              return point.target(
                  scale, Math.exp(growth - tilt.theta() * point.capital() - logScale));
            })
        .toList();
  }

  @Override
  public double nanosPerPath() {
    double passages = Math.min(levels.length, 2 * Math.sqrt(levels.length));
    return mixture.nanosPerPath() + 30 * passages;
  }

  @Override
  public void run(RandomStream random, int paths, RuinTally tally) {
    RangeSums sums = new RangeSums(points);
    Walk walk = mixture.walk(random);
    Sweeps sweeps = sweeps();
    for (int path = 0; path < paths; path++) {
      draw(walk, mixture.pick(random), sums, sweeps);
    }
    sums.report(tally);
  }

  private void draw(Walk walk, Mixture.Part part, RangeSums sums, Sweeps sweeps) {
    double[] horizons = points.horizons();
    double until = Math.min(points.longestHorizon(), part.deadline());
    walk.start(part.dynamics());
    int horizon = 0;
    int next = 0;
    while (next < levels.length) {
      Walk.Stop stop = walk.advance(levels[next], until);
      if (stop == Walk.Stop.TIME) {
        return;
      }
      horizon = Points.firstAtLeast(horizons, horizon, walk.time());
      int end =
          stop == Walk.Stop.CLAIM ? Points.firstAtLeast(levels, next + 1, walk.loss()) : next + 1;
      sums.add(horizon, next, end, mixture.weight(walk, logScale));
      next = end;
      if (next < levels.length - 1 && levels[next + 1] - walk.loss() < sweeps.reach) {
        // The weight at the sweep's end is as unbiased as that at each crossing within it.
        double peak = walk.sweep(Math.min(horizons[horizon], walk.time() + sweeps.time));
        end = Points.firstAtLeast(levels, next, peak);
        double news = walk.policyIsDue() ? sweeps.policyWeight : 1;
        sums.add(horizon, next, end, news * mixture.weight(walk, logScale));
        next = end;
      }
    }
  }

  private Sweeps sweeps() {
    Mixture.Part tilt = mixture.main();
    Dynamics main = tilt.dynamics();
    double byNoise = SWEEP_DRIFT / (tilt.theta() * main.volatility);
    double byTrend = SWEEP_DRIFT / Math.abs(tilt.theta() * main.drift - tilt.kappa());
    double time = Math.min(Math.min(byNoise * byNoise, byTrend), points.longestHorizon());
    double usual = Math.min(time, 1 / main.policyRate());
    double reach = main.volatility * Math.sqrt(usual) + Math.max(main.drift, 0) * usual;
    double policyWeight = policyRate / main.policyRate();
    return new Sweeps(time, mixture.isSingle() && !(policyWeight > 3) ? reach : 0, policyWeight);
  }
}
