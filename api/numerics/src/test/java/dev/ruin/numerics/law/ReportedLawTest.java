package dev.ruin.numerics.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ruin.numerics.random.RandomStream;
import dev.ruin.numerics.random.Sampler;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReportedLawTest {
  @Test
  void anExponentialAboveAThresholdIsShiftedByIt() {
    Law law = Laws.above(Laws.exponential(2), 3);
    assertThat(law.mean()).isCloseTo(5, withinPercentage(1e-10));
    assertThat(law.variance()).isCloseTo(4, withinPercentage(1e-10));
    assertThat(law.quantile(0.25)).isCloseTo(3 - 2 * Math.log(0.75), withinPercentage(1e-10));
    assertThat(law.mgf(0.2)).isCloseTo(Math.exp(0.6) / 0.6, withinPercentage(1e-9));
    assertThat(law.layer(4, 2).mean())
        .isCloseTo(2 * (Math.exp(-0.5) - Math.exp(-1.5)), withinPercentage(1e-10));
    assertThat(law.scaled(1e6).survival(5e6)).isCloseTo(Math.exp(-1), withinPercentage(1e-10));
  }

  @Test
  void aParetoAboveAThresholdIsAParetoFromThere() {
    Law law = Laws.above(Laws.pareto1(1.5, 1), 4);
    Law same = Laws.pareto1(1.5, 4);
    assertThat(law.stopLoss(10)).isCloseTo(same.stopLoss(10), withinPercentage(1e-10));
    assertThat(law.limitedMean(10)).isCloseTo(same.limitedMean(10), withinPercentage(1e-10));
    assertThat(law.variance()).isInfinite();
    assertThat(law.spread(0.3, 100)).containsExactly(same.spread(0.3, 100), within(1e-12));
  }

  @Test
  void drawsFollowTheLaw() {
    int draws = 100_000;
    for (Law base :
        List.of(
            Laws.lognormal(-4.6, 2.2),
            Laws.lognormal(1, 0.5),
            Laws.lomax(0.8, 0.5),
            Laws.weibull(0.13, 5e-8),
            Laws.gamma(0.3, 4))) {
      Law law = Laws.above(base, 1);
      Sampler sampler = law.sampler();
      for (double q : new double[] {0.9, 0.5, 0.01}) {
        RandomStream random = RandomStream.of(1);
        double x = law.inverseSurvival(q);
        double above = 0;
        for (int i = 0; i < draws; i++) {
          above += sampler.next(random) > x ? 1 : 0;
        }
        assertThat(above / draws).isCloseTo(q, within(4 * Math.sqrt(q * (1 - q) / draws)));
      }
    }
  }

  @Test
  void aThresholdThatNoClaimPassesIsRefused() {
    assertThatIllegalArgumentException().isThrownBy(() -> Laws.above(Laws.exponential(1), 1e4));
  }
}
