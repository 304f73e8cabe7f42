package dev.ruin.numerics.transform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.junit.jupiter.api.Test;

class ConvolutionTest {
  private static double[] poisson(double mean) {
    return IntStream.range(0, 150)
        .mapToDouble(k -> RegularizedGamma.P.derivative(k + 1, mean))
        .toArray();
  }

  @Test
  void poissonLawsAddUp() {
    double[] sum = poisson(10);
    assertThat(Convolution.of(poisson(3), poisson(7), 150)).containsExactly(sum, within(1e-15));
    assertThat(Convolution.direct(poisson(3), poisson(7), 150)[149] / sum[149])
        .isCloseTo(1, within(1e-12));
  }
}
