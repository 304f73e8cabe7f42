package dev.ruin.spi.simulation.period;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ruin.numerics.random.RandomStream;
import dev.ruin.spi.simulation.RuinTally;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RangeSumsTest {
  @Test
  void rangesGiveTheSumsOfTheirPointsWhateverTheirSizes() {
    RandomStream random = RandomStream.of(3);
    for (int capitals : new int[] {1, 2, 7, 37}) {
      double[] levels = IntStream.range(0, capitals).asDoubleStream().toArray();
      Block block = new Block(levels, new double[] {2, 5, 9}, 0, 0);
      RangeSums ranges = new RangeSums(block);
      RuinTally byPoint = new RuinTally(block.size(), false);
      for (int i = 0; i < 300; i++) {
        int from = random.below(capitals);
        int to = from + 1 + random.below(capitals - from);
        int period = 1 + random.below(9);
        // Weights fall steeply with the capital, as they do under a tilt.
        double logWeight = -2.0 * to + random.uniform();
        ranges.add(from, to, period, 0, logWeight);
        for (int h = 0; h < 3; h++) {
          for (int u = from; u < to && block.horizons()[h] >= period; u++) {
            byPoint.add(h * capitals + u, Math.exp(logWeight));
          }
        }
      }
      RuinTally byRange = new RuinTally(block.size(), false);
      ranges.report(byRange, true);
      double[] expected = byPoint.shard(1).sums();
      double[] actual = byRange.shard(1).sums();
      for (int i = 0; i < expected.length; i++) {
        assertThat(actual[i]).isCloseTo(expected[i], within(1e-12 * expected[i]));
      }
    }
  }
}
