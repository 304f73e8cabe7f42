package dev.ruin.numerics.compound;

import dev.ruin.numerics.Work;
import dev.ruin.numerics.law.Law;
import dev.ruin.numerics.random.RandomStream;
import dev.ruin.numerics.random.Sampler;
import java.util.List;

/** The total S = X_1 + … + X_N of independent claims, whose number is independent of them. */
public record Compound(CountLaw count, Law claim) {
  /** E S = E N · E X. */
  public double mean() {
    return count.mean() == 0 ? 0 : count.mean() * claim.mean();
  }

  /** Var S = E N · Var X + Var N · (E X)². */
  public double variance() {
    if (count.mean() == 0) {
      return 0;
    }
    double within = count.mean() * claim.variance();
    return Double.isInfinite(within)
        ? within
        : within + count.variance() * claim.mean() * claim.mean();
  }

  /** One draw. In a loop, keep {@code claim().sampler()} and call the other form. */
  public double sample(RandomStream random) {
    return sample(random, claim.sampler());
  }

  /** One draw, with the claim law's sampler. */
  public double sample(RandomStream random, Sampler claims) {
    return claims.sum(random, count.sample(random));
  }

  /**
   * The tail at each level in (0, 1), in their order. Brackets are within the relative tolerance
   * unless that needs more than about four million lattice points.
   */
  public Work<List<Tail>> tails(double[] levels, double tolerance) {
    return new TailSearch(this, levels.clone(), tolerance).work();
  }
}
