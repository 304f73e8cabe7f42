package dev.ruin.spi.simulation.period;

import dev.ruin.numerics.random.RandomStream;
import dev.ruin.spi.simulation.RuinEstimator;
import dev.ruin.spi.simulation.RuinTally;
import java.util.List;
import java.util.Optional;

/**
 * For heavy tails. Ruin is split by whether its largest claim is above a threshold near the
 * capital. The part above is conditioned on that claim, and the part below has a bounded claim law
 * and is tilted. A path's value is the sum of one draw of each.
 *
 * @param frequency the chance that a path draws the part above, whose weight is then its inverse
 * @param below the tilts for the part below; empty if such claims cannot ruin
 * @param whole tilts of the whole law for E e^(R·deficit), if that is wanted
 */
record LargestClaimEstimator(
    LargestClaimPlan above,
    double frequency,
    Optional<Mixture> below,
    Optional<Mixture> whole,
    PathValues.Profile profile)
    implements RuinEstimator {

  /** The part above is slow, and is drawn less often where it is a small share of ψ. */
  static double frequency(double share) {
    return share < 0.05 ? Math.max(0.05, 20 * share) : 1;
  }

  @Override
  public String method() {
    return "largest-claim-conditioning";
  }

  @Override
  public List<Target> targets() {
    // With no ruin seen, all that is known is that a probability is at most 1.
    return above.block().targets(Math.exp(above.logScale()), Math.exp(-above.logScale()), 0);
  }

  @Override
  public double nanosPerPath() {
    return frequency * above.nanosPerPath()
        + nanos(below)
        + nanos(whole)
        + above.block().size() * (profile.wanted() ? 30 : 5);
  }

  private double nanos(Optional<Mixture> tilts) {
    Block block = above.block();
    return tilts.map(mixture -> mixture.nanosPerPath(block.highest(), block.longest())).orElse(0.0);
  }

  @Override
  public void run(RandomStream random, int paths, RuinTally tally) {
    Block block = above.block();
    PathValues values = new PathValues(block, profile);
    LargestClaimPaths large = new LargestClaimPaths(above, random, values);
    Mixture.Paths small = below.map(tilts -> tilts.paths(random, above.logScale())).orElse(null);
    Mixture.Paths all = whole.map(tilts -> tilts.paths(random, above.logScale())).orElse(null);
    Ruins smallRuins = values::addByLog;
    Ruins factors = values::addFactor;
    for (int i = 0; i < paths; i++) {
      if (frequency == 1 || random.uniform() < frequency) {
        large.draw(1 / frequency);
      }
      if (small != null) {
        small.draw(block, smallRuins);
      }
      if (all != null) {
        all.draw(block, factors);
      }
      values.report(tally);
    }
  }
}
