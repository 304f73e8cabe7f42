package dev.ruin.spi.simulation.period;

import dev.ruin.numerics.random.AliasTable;
import dev.ruin.numerics.random.RandomStream;
import java.util.Arrays;
import java.util.List;

/**
 * Each path follows one of several tilts, chosen at random, and is weighted by 1 / Σ p_k L_k with
 * the likelihood ratios L_k of all (Veach and Guibas 1995). So it needs only one tilt that suits
 * it.
 */
final class Mixture {
  private final Tilt[] tilts;
  private final double[] shares;
  private final AliasTable choice;

  /** The shares need not add up to 1. */
  Mixture(List<Tilt> tilts, double... shares) {
    this.tilts = tilts.toArray(Tilt[]::new);
    double total = Arrays.stream(shares).sum();
    this.shares = Arrays.stream(shares).map(share -> share / total).toArray();
    choice = new AliasTable(shares);
  }

  static Mixture of(Tilt tilt) {
    return new Mixture(List.of(tilt), 1);
  }

  int size() {
    return tilts.length;
  }

  boolean isPlain() {
    return tilts.length == 1 && tilts[0].r == 0;
  }

  double nanosPerPath(double level, double horizon) {
    double nanos = 10.0 * tilts.length;
    for (int k = 0; k < tilts.length; k++) {
      nanos += shares[k] * tilts[k].nanosPerPath(level, horizon);
    }
    return nanos;
  }

  /** Weights are given as multiples of e^logScale. */
  Paths paths(RandomStream random, double logScale) {
    return new Paths(random, logScale);
  }

  /** One thread's paths. */
  final class Paths {
    private final RandomStream random;
    private final double logScale;
    private final Walk[] walks;
    private final double[] ratios = new double[tilts.length];
    private Walk walk;
    private double lifetime;

    private Paths(RandomStream random, double logScale) {
      this.random = random;
      this.logScale = logScale;
      walks = Arrays.stream(tilts).map(tilt -> new Walk(tilt, random)).toArray(Walk[]::new);
      walk = walks[0];
    }

    /** Starts the next path. */
    Walk start() {
      int k = walks.length == 1 ? 0 : choice.next(random);
      lifetime = tilts[k].lifetime(random);
      walk = walks[k];
      walk.restart();
      return walk;
    }

    /** Draws a path until the block's last capital is ruined, or its last horizon is over. */
    void draw(Block block, Ruins ruins) {
      Walk path = start();
      double[] levels = block.levels();
      double last = Math.min(lifetime, block.longest());
      for (int next = 0; next < levels.length && path.passes(levels[next], last); ) {
        if (path.loss == Double.POSITIVE_INFINITY && tilts[0].book.ceiling() < path.loss) {
          return;
        }
        int surviving = block.firstSurviving(next + 1, path.loss);
        ruins.add(next, surviving, path.period, path.loss, logWeight());
        next = surviving;
      }
    }

    /** The logarithm of the weight of the path so far. */
    double logWeight() {
      if (tilts.length == 1) {
        return -logRatio(0);
      }
      double most = fillRatios();
      return -most - Math.log(average());
    }

    /**
     * Writes each L_k / Σ p L of the path so far, which has mean 1 and is at most 1 / p_k.
     *
     * @return the weight
     */
    double weigh(double[] relative) {
      double most = fillRatios();
      double inverse = 1 / average();
      for (int k = 0; k < tilts.length; k++) {
        relative[k] = ratios[k] * inverse;
      }
      return Math.exp(-most) * inverse;
    }

    /** Holds each likelihood ratio over the largest, and returns the logarithm of that one. */
    private double fillRatios() {
      double most = Double.NEGATIVE_INFINITY;
      for (int k = 0; k < tilts.length; k++) {
        ratios[k] = logRatio(k);
        most = ratios[k] > most ? ratios[k] : most;
      }
      for (int k = 0; k < tilts.length; k++) {
        ratios[k] = ratios[k] - most < -50 ? 0 : Math.exp(ratios[k] - most);
      }
      return most;
    }

    private double average() {
      double sum = 0;
      for (int k = 0; k < tilts.length; k++) {
        sum += shares[k] * ratios[k];
      }
      return sum;
    }

    private double logRatio(int k) {
      double loss = tilts[k].r == 0 ? 0 : walk.loss;
      return tilts[k].logLikelihood(walk.period, walk.count, loss) + logScale;
    }
  }
}
