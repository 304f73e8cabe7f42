package dev.ruin.numerics.transform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WienerHopfTest {
  /** A walk of ±1 passes k with probability s^(k+1), where s = ρ(p + (1 − p)s²). */
  @ParameterizedTest
  @CsvSource({"1, 0, 0.4", "0.9, 0.2, 0.5", "1e-9, 1e-9, 1"})
  void simpleWalk(double real, double imaginary, double tilt) {
    double up = 0.3;
    int size = 256;
    Complex rho = new Complex(real, imaginary);
    WienerHopf factoriser = new WienerHopf(Fft.atLeast(size), tilt);
    double[] pairs = new double[2 * size];
    for (int j = 0; j < size; j++) {
      Complex z = new Complex(1 - factoriser.gapReal(j), -factoriser.gapImaginary(j));
      Complex step = z.multiply(up).add(z.reciprocal().multiply(1 - up));
      pairs[2 * j] = 1 - step.getReal();
      pairs[2 * j + 1] = -step.getImaginary();
    }
    factoriser.maximumTail(pairs, rho, Complex.ONE.subtract(rho));

    Complex root = rho.multiply(rho).multiply(-4 * up * (1 - up)).add(1).sqrt();
    Complex s = rho.multiply(2 * up).divide(root.add(1));
    for (int k = 0; k < 20; k++) {
      Complex expected = s.pow(k + 1).multiply(Math.exp(k * tilt));
      assertThat(new Complex(pairs[2 * k], pairs[2 * k + 1]).subtract(expected).norm())
          .isLessThan(1e-13 * s.norm());
    }
  }

  @Test
  void anglesAreThoseOfTheLibrary() {
    for (double turn = -3.14; turn < 3.14; turn += 0.0037) {
      double x = 1e-7 * Math.cos(turn);
      double y = 1e-7 * Math.sin(turn);
      assertThat(WienerHopf.angle(x, y)).isCloseTo(Math.atan2(y, x), within(1e-15));
    }
  }
}
