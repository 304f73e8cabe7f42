package dev.ruin.multiline.simulation;

import dev.ruin.numerics.random.RandomStream;
import dev.ruin.spi.simulation.RuinEstimator;
import dev.ruin.spi.simulation.RuinTally;
import java.util.List;

/**
 * The cause, the exact time and the deficit of each ruin, with the path's weight at that moment.
 *
 * @param coefficient R, or 0 if there is none
 * @param deficits how a deficit is reported
 */
record ProfileEstimator(
    Points points,
    double[] levels,
    Mixture mixture,
    double logScale,
    double coefficient,
    Deficits deficits)
    implements RuinEstimator {

  /** What stands for the deficit of a ruin by a claim. */
  enum Deficits {
    /** The deficit itself. */
    DRAWN,
    /** Its mean given the surplus before the claim, which takes a long tail out of the sample. */
    EXPECTED,
    /** Nothing, since it has no variance and is not read. */
    OMITTED
  }

  @Override
  public String method() {
    return PassageEstimator.method(mixture);
  }

  @Override
  public List<Target> targets() {
    return PassageEstimator.targets(points, mixture, logScale);
  }

  @Override
  public double nanosPerPath() {
    double perCapital = deficits == Deficits.EXPECTED ? 200 : 40;
    return mixture.nanosPerPath() + perCapital * levels.length + 20.0 * points.members().size();
  }

  @Override
  public void run(RandomStream random, int paths, RuinTally tally) {
    Walk walk = mixture.walk(random);
    for (int path = 0; path < paths; path++) {
      Mixture.Part part = mixture.pick(random);
      double until = Math.min(points.longestHorizon(), part.deadline());
      walk.start(part.dynamics());
      for (int next = 0; next < levels.length; ) {
        Walk.Stop stop = walk.advance(levels[next], until);
        if (stop == Walk.Stop.TIME) {
          break;
        }
        boolean byClaim = stop == Walk.Stop.CLAIM;
        do {
          report(walk, next++, byClaim, tally);
        } while (byClaim && next < levels.length && levels[next] < walk.loss());
      }
    }
  }

  private void report(Walk walk, int capital, boolean byClaim, RuinTally tally) {
    double weight = mixture.weight(walk, logScale);
    double deficit = byClaim ? walk.loss() - levels[capital] : 0;
    double factor = coefficient > 0 ? mixture.weight(walk, logScale - coefficient * deficit) : 0;
    if (byClaim && deficits != Deficits.DRAWN) {
      deficit = deficits == Deficits.EXPECTED ? walk.expectedDeficit(levels[capital]) : 0;
    }
    double[] horizons = points.horizons();
    for (int h = Points.firstAtLeast(horizons, 0, walk.time()); h < horizons.length; h++) {
      int target = points.targetAt()[h][capital];
      if (target >= 0) {
        tally.addProfile(
            target,
            byClaim ? weight : 0,
            byClaim ? 0 : weight,
            weight * walk.time(),
            weight * deficit,
            factor);
      }
    }
  }
}
