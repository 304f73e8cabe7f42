package dev.ruin.numerics.transform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

class FftTest {
  @Test
  void sizesArePowersOfTwo() {
    assertThat(new double[] {Fft.sizeFor(1), Fft.sizeFor(8), Fft.sizeFor(8.5), Fft.sizeFor(1e12)})
        .containsExactly(4, 8, 16, 0x1p40);
  }

  @Test
  void aSpectrumIsPackedWithTheStatedSign() {
    // A unit at 1 has X_k = e^(−2πik/8).
    double half = Math.sqrt(0.5);
    assertThat(Fft.atLeast(8).spectrum(new double[] {0, 1}))
        .containsExactly(new double[] {1, -1, half, -half, 0, -1, -half, -half}, within(1e-15));
  }

  @Test
  void aProductOfSpectraConvolves() {
    Fft fft = Fft.atLeast(5);
    double[] product = fft.spectrum(new double[] {1, 2, 3});
    Fft.multiply(product, fft.spectrum(new double[] {4, 0, 5}));
    fft.inverse(product);
    assertThat(product).containsExactly(new double[] {4, 8, 17, 10, 15, 0, 0, 0}, within(1e-14));
  }

  @Test
  void stopsWhenItsThreadIsInterrupted() {
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> Fft.atLeast(8).forward(new double[8]))
          .isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
  }
}
