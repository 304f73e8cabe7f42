package dev.ruin.spi.simulation.period;

import dev.ruin.numerics.random.RandomStream;
import dev.ruin.spi.simulation.RuinEstimator;
import dev.ruin.spi.simulation.RuinTally;
import java.util.List;
import java.util.Optional;

/**
 * Where losses are expected and ruin is nearly certain, 1 − ψ is the rare event. Paths are tilted
 * by an r below 0, which every claim law allows, and those that survive are weighted.
 */
record SurvivalEstimator(Block block, Mixture mixture, double logScale) implements RuinEstimator {
  /** Survival must be weighted below the first bound on it, and may be below the second. */
  private static final double RARE = Math.log(0.3);

  private static final double UNCOMMON = Math.log(0.7);

  /** As for ruin: what one tilt may lose against each point's own, and a block's range. */
  private static final double SHARED = 0.8;

  private static final double WIDEST_RANGE = 80;

  static boolean isNeeded(Bounds bounds, Block block) {
    return logBound(bounds, block.lowest(), block.longest()) < RARE;
  }

  /** The tilt, if one suits the whole block. */
  static Optional<Cumulant> tilt(Bounds bounds, Block block) {
    Cumulant tilt = bounds.surviving(block.middle(), block.typicalHorizon());
    double top = logBound(bounds, block.highest(), block.shortest());
    Block.Corner suits =
        (level, horizon) -> {
          double best = logBound(bounds, level, horizon);
          return best > top - WIDEST_RANGE && tilt.chernoff(level, horizon) <= best + SHARED;
        };
    boolean underflows = top < BoundedEstimator.LOG_UNDERFLOW;
    return block.size() == 1 || underflows || (top < UNCOMMON && block.atCorners(suits))
        ? Optional.of(tilt)
        : Optional.empty();
  }

  static RuinEstimator of(Bounds bounds, Block block, Cumulant tilt) {
    if (logBound(bounds, block.highest(), block.shortest()) < BoundedEstimator.LOG_UNDERFLOW) {
      return new BoundedEstimator(block, true);
    }
    double logScale = tilt.chernoff(block.highest(), block.shortest());
    return new SurvivalEstimator(block, Mixture.of(Tilt.steady(bounds.book, tilt, 0)), logScale);
  }

  private static double logBound(Bounds bounds, double level, double horizon) {
    Book book = bounds.book;
    double claims = book.claims().mean() * book.counts().expectedTotal(horizon);
    return claims - book.premium() * horizon > level
        ? bounds.surviving(level, horizon).chernoff(level, horizon)
        : 0;
  }

  @Override
  public String method() {
    return "survival-importance-sampling";
  }

  @Override
  public List<Target> targets() {
    double scale = Math.exp(logScale);
    return block.targets(scale, 1 / scale, 0).stream().map(Target::ofSurvival).toList();
  }

  @Override
  public double nanosPerPath() {
    return mixture.nanosPerPath(block.highest(), block.longest()) / 2
        + 20 * block.horizons().length;
  }

  @Override
  public void run(RandomStream random, int paths, RuinTally tally) {
    Mixture.Paths source = mixture.paths(random, logScale);
    RangeSums sums = new RangeSums(block);
    for (int i = 0; i < paths; i++) {
      draw(source, sums);
    }
    sums.report(tally, false);
  }

  private void draw(Mixture.Paths source, RangeSums sums) {
    Walk walk = source.start();
    double[] levels = block.levels();
    int next = 0;
    for (double horizon : block.horizons()) {
      while (walk.passes(levels[next], horizon)) {
        next = block.firstSurviving(next + 1, walk.loss);
        if (next == levels.length) {
          return;
        }
      }
      sums.add(next, levels.length, horizon, walk.loss, source.logWeight());
    }
  }
}
