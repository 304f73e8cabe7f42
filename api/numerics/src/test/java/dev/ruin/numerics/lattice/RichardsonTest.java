package dev.ruin.numerics.lattice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ruin.numerics.Bracket;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class RichardsonTest {
  private static Bracket limit(DoubleUnaryOperator atStep) {
    return Richardson.limit(DoubleStream.of(0.04, 0.02, 0.01).map(atStep).toArray());
  }

  @Test
  void removesTheErrorOfSecondOrder() {
    Bracket found = limit(h -> Math.sin(h) / h);
    assertThat(found.value()).isCloseTo(1, within(1e-9));
    assertThat(1.0).isBetween(found.lower(), found.upper());
    assertThat(found.error()).isLessThan(2e-6);
  }

  @Test
  void stillHoldsWhenTheOrderIsOnlyOne() {
    Bracket found = limit(h -> 1 + h);
    assertThat(1.0).isBetween(found.lower(), found.upper());
  }

  @Test
  void twoEqualValuesDoNotPassForConvergence() {
    assertThat(Richardson.limit(1.1, 1.01, 1.01).error()).isGreaterThan(0.01);
  }
}
