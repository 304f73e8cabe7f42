package dev.ruin.numerics.transform;

import dev.ruin.numerics.Bracket;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * Finds f(time) from F(q) = ∫ e^(−qt) f(t) dt, by the Fourier series with Euler's summation (Abate
 * and Whitt 1995). The nodes serve many functions at once.
 *
 * @param damping A: the nodes have real part A/(2·time). The series adds e^(−A) f(3·time) + e^(−2A)
 *     f(5·time) + … to the value, and errors of F grow by e^(A/2). 18 to 25 suits a function that
 *     does not grow fast; one that does needs its saddle point.
 * @param terms summed before averaging begins; 20 suits a smooth function, a kink needs more
 */
public record LaplaceInversion(double time, double damping, int terms) {
  private static final int AVERAGED = 12;
  private static final int COMPARED = 3;

  public LaplaceInversion {
    if (!(time > 0 && damping > 0 && terms >= 0)) {
      throw new IllegalArgumentException("Time and damping must be positive.");
    }
  }

  /** Where F is needed: (A + 2πik) / (2·time). */
  public List<Complex> nodes() {
    return IntStream.rangeClosed(0, terms + AVERAGED + COMPARED)
        .mapToObj(k -> new Complex(damping / (2 * time), k * Math.PI / time))
        .toList();
  }

  /** Inverts one transform; see the other form. */
  public Bracket invert(UnaryOperator<Complex> transform, double noise, double ceiling) {
    return invert(
        nodes().stream().map(transform).mapToDouble(Complex::getReal).toArray(), noise, ceiling);
  }

  /**
   * The bracket holds ten times the last changes of Euler's sum, the noise and the aliasing.
   *
   * @param realParts Re F at the nodes
   * @param noise the error of each, as a share of the first
   * @param ceiling a bound on |f| after 3·time
   */
  public Bracket invert(double[] realParts, double noise, double ceiling) {
    double[] sums = new double[realParts.length];
    sums[0] = realParts[0] / 2;
    for (int k = 1; k < sums.length; k++) {
      sums[k] = sums[k - 1] + (k % 2 == 0 ? realParts[k] : -realParts[k]);
    }
    for (int round = 1; round <= AVERAGED; round++) {
      for (int k = terms; k < sums.length - round; k++) {
        sums[k] = (sums[k] + sums[k + 1]) / 2;
      }
    }
    double value = sums[terms + COMPARED];
    double change = 0;
    for (int k = terms; k < terms + COMPARED; k++) {
      change = Math.max(change, Math.abs(sums[k] - value));
    }
    double rounding = Math.max(noise, 1e-16) * Math.abs(realParts[0]) * sums.length;
    double scale = Math.exp(damping / 2) / time;
    return Bracket.within(
        scale * value, scale * (10 * change + rounding) + ceiling / Math.expm1(damping));
  }
}
