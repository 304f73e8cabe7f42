package dev.ruin.spi.simulation.period;

import dev.ruin.numerics.random.RandomStream;
import dev.ruin.spi.simulation.RuinEstimator;
import dev.ruin.spi.simulation.RuinTally;
import java.util.List;

/** Gives each ruin the weight of its path. Without a tilt that is plain counting. */
record TiltedEstimator(
    Block block, Mixture mixture, double logScale, double largest, PathValues.Profile profile)
    implements RuinEstimator {

  static TiltedEstimator plain(Book book, Block block, PathValues.Profile profile) {
    return new TiltedEstimator(block, Mixture.of(Tilt.none(book)), 0, 1, profile);
  }

  static TiltedEstimator of(Block block, TiltDesign design, PathValues.Profile profile) {
    double logScale = Math.min(0, design.logBound(block.lowest(), block.longest()));
    double largest = Math.exp(design.logLargest() - logScale);
    return new TiltedEstimator(block, design.mixture(), logScale, largest, profile);
  }

  @Override
  public String method() {
    return mixture.isPlain()
        ? "plain-simulation"
        : mixture.size() == 1 ? "importance-sampling" : "mixture-importance-sampling";
  }

  @Override
  public List<Target> targets() {
    return block.targets(Math.exp(logScale), largest, 0);
  }

  @Override
  public double nanosPerPath() {
    double notes = profile.wanted() ? 30.0 * block.size() : 20 * Math.log(block.levels().length);
    return mixture.nanosPerPath(block.highest(), block.longest()) + notes;
  }

  @Override
  public void run(RandomStream random, int paths, RuinTally tally) {
    Mixture.Paths source = mixture.paths(random, logScale);
    if (profile.wanted()) {
      PathValues values = new PathValues(block, profile);
      Ruins ruins =
          (from, to, period, loss, logWeight) -> {
            values.addByLog(from, to, period, loss, logWeight);
            values.addFactor(from, to, period, loss, logWeight);
          };
      for (int i = 0; i < paths; i++) {
        source.draw(block, ruins);
        values.report(tally);
      }
      return;
    }
    RangeSums sums = new RangeSums(block);
    for (int i = 0; i < paths; i++) {
      source.draw(block, sums);
    }
    sums.report(tally, true);
  }
}
