package dev.ruin.spi.simulation;

import dev.ruin.numerics.random.RandomStream;
import java.util.List;

/**
 * Draws independent paths that each give, for every target, a value z with ψ = scale × E z. A
 * control variate may make z negative; its coefficient is fixed before the paths are drawn.
 */
public interface RuinEstimator {
  /**
   * One point of the grid.
   *
   * @param capital its index in the grid
   * @param horizon its index in the grid
   * @param scale keeps z near 1, so that z⁴ does not underflow: e^(−Ru), say
   * @param largest no z is larger (infinity if no bound is known); it bounds ψ when all z are 0
   * @param bias ψ exceeds scale × E z by at most this, which is added to the interval
   * @param survival whether all of this is said of 1 − ψ instead of ψ; never for a profile
   */
  record Target(
      int capital, int horizon, double scale, double largest, double bias, boolean survival) {
    public Target(int capital, int horizon, double scale, double largest, double bias) {
      this(capital, horizon, scale, largest, bias, false);
    }

    /** This point with z estimating 1 − ψ, which keeps its digits where ruin is nearly certain. */
    public Target ofSurvival() {
      return new Target(capital, horizon, scale, largest, bias, true);
    }

    /** A point whose z is 1 at ruin, and otherwise 0. */
    public static Target counted(int capital, int horizon) {
      return new Target(capital, horizon, 1, 1, 0);
    }
  }

  /** The estimator's name in results, such as "importance-sampling". */
  String method();

  List<Target> targets();

  /** A path's nominal time, good to a factor of 2 or 3 and never from a clock. It sizes shards. */
  double nanosPerPath();

  /**
   * Adds this many paths to the tally. Several threads call this at once. Paths that can be long
   * call {@link dev.ruin.numerics.Cancellation#check}.
   */
  void run(RandomStream random, int paths, RuinTally tally);
}
