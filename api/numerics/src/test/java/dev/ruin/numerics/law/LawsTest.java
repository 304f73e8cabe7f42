package dev.ruin.numerics.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class LawsTest {
  @Test
  void refusesParametersOutsideTheirRange() {
    List<ThrowingCallable> calls =
        List.of(
            () -> Laws.exponential(Double.NaN),
            () -> Laws.gamma(0, 1),
            () -> Laws.uniform(2, 1),
            () -> Laws.geometric(0.5),
            () -> Laws.empirical(1, -1),
            () -> Laws.discrete(new double[] {1, 2}, new double[] {0.5, 0.4}),
            () -> Laws.mixture(new double[] {1}, List.of()),
            () -> Laws.phaseType(new double[] {1, 0}, new double[][] {{-1, 2}, {0, -1}}),
            () -> Laws.phaseType(new double[] {1, 0}, new double[][] {{-1, 1}, {1, -1}}));
    calls.forEach(call -> assertThatIllegalArgumentException().isThrownBy(call));
  }

  @Test
  void aLevelOnAStepOfAnEmpiricalLawIsReached() {
    Law law = Laws.empirical(1, 2, 3, 4, 5, 6, 7, 8, 9, 10);
    for (int i = 1; i < 10; i++) {
      assertThat(law.quantile(i / 10.0)).isEqualTo(i);
      assertThat(law.inverseSurvival(i / 10.0)).isEqualTo(10 - i);
    }
    assertThat(law.stopLoss(7.5)).isCloseTo(0.45, withinPercentage(1e-12));
    assertThat(law.secondStopLoss(7.5)).isCloseTo(0.875, withinPercentage(1e-12));
  }

  @Test
  void findsTheLatticeOfAmounts() {
    assertThat(Atoms.commonSpan(6e11, 15e11, 0)).isEqualTo(3e11);
    assertThat(Atoms.commonSpan(0.3, 1.25, 263.25)).isCloseTo(0.05, withinPercentage(1e-12));
    assertThat(Atoms.commonSpan(1, Math.PI, Math.E)).isZero();
    assertThat(Laws.geometric(5).layer(0.5, 10).span()).isEqualTo(0.5);
  }

  @Test
  void erlangLawsOfOneRateShareTheirPhases() {
    Law law =
        Laws.mixture(
            new double[] {0.5, 0.3, 0.2},
            List.of(Laws.gamma(3, 2), Laws.exponential(2), Laws.exponential(1)));
    assertThat(law.phaseType().orElseThrow().phases()).isEqualTo(4);
  }

  @Test
  void aPhaseThatIsNeverReachedDoesNotSetTheEdge() {
    Law law = Laws.phaseType(new double[] {0.5, 0}, new double[][] {{-4, 0}, {0, -1}});
    assertThat(law.mgfEdge()).isCloseTo(4, withinPercentage(1e-12));
    assertThat(law.cdf(0)).isEqualTo(0.5);
  }

  @Test
  void aNearlyConstantLayerKeepsItsVariance() {
    // min(X, d) for a small d: d − min(X, d) has moments d²/2 and d³/3 to first order.
    assertThat(Laws.exponential(1).layer(0, 1e-9).variance())
        .isCloseTo(1e-27 / 3, withinPercentage(1e-3));
  }
}
