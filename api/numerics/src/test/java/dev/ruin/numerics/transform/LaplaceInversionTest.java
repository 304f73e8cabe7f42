package dev.ruin.numerics.transform;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ruin.numerics.Bracket;
import org.apache.commons.numbers.gamma.Erfc;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LaplaceInversionTest {
  /** Brownian motion has hit a level by t with probability erfc(1/√t), if F(q) = e^(−2√q) / q. */
  @ParameterizedTest
  @ValueSource(doubles = {0.3, 2, 1e6})
  void findsAFirstPassageProbability(double time) {
    Bracket found =
        new LaplaceInversion(time, 22, 20)
            .invert(q -> q.sqrt().multiply(-2).exp().divide(q), 1e-15, 1);
    assertThat(Erfc.value(1 / Math.sqrt(time))).isBetween(found.lower(), found.upper());
    assertThat(found.error()).isLessThan(1e-8);
  }
}
