package dev.ruin.numerics.compound;

import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.Cancellation;
import dev.ruin.numerics.lattice.Lattice;
import dev.ruin.numerics.root.Roots;
import dev.ruin.numerics.transform.Fft;
import java.util.Arrays;
import org.hipparchus.complex.Complex;

/** The law of a total of lattice claims on a window, by one FFT there and one back. */
final class TotalLattice {
  /** A term of the transform below e^−this is left out. */
  private static final double NEGLIGIBLE = 50;

  private final double step;
  private final double tilt;

  /** The lattice index of the window's first point. */
  private final long first;

  /** P(S > x) and E (S − x)⁺ at each point of the window. */
  private final double[] survivals;

  private final double[] stopLosses;

  /** The error of P(S > x) is at most e^(logError − tilt·(x + step)) + floor. */
  private final double logError;

  private final double floor;

  /** The mean number of claims under the tilt. */
  final double claims;

  /** The floor is what the caller's cap may have changed in a probability. */
  TotalLattice(CountLaw count, CappedClaim claim, TotalWindow window, double floor) {
    this.floor = floor;
    step = claim.step();
    tilt = window.tilt();
    first = (long) (window.from() / step);
    Fft fft = Fft.atLeast((int) (window.width() / step) + 4);
    int size = fft.size();
    double[] tilted = tilt == 0 ? claim.masses() : Lattice.tilt(claim.masses(), tilt * step);
    double mgf = tilt == 0 ? 1 : Arrays.stream(tilted).sum();
    double logTotal = TotalWindow.logPgf(count, mgf);
    claims = Math.max((logTotal - TotalWindow.logPgf(count, mgf * (1 - 1e-7))) / 1e-7, 0);
    double[] data = new double[size];
    for (int j = 0; j < tilted.length; j++) {
      data[j & (size - 1)] += tilted[j];
    }
    fft.forward(data);
    compound(count, data, mgf, logTotal);
    fft.inverse(data);
    double rounding = 1e-15 * (claims + 50);
    logError = logTotal + Math.log(rounding + Math.exp(window.logOutside() - logTotal));
    survivals = new double[size];
    stopLosses = new double[size];
    double sum = 0;
    for (int j = size - 1; j > 0; j--) {
      long index = first + j;
      double weight = tilt == 0 ? 1 : Math.exp(Math.min(logTotal - tilt * step * index, 100));
      sum += weight * data[(int) (index & (size - 1))];
      survivals[j - 1] = Math.max(sum, survivals[j]);
      stopLosses[j - 1] = stopLosses[j] + step * sum;
    }
  }

  /** Turns a claim's packed transform into the total's, scaled to mass 1. */
  private static void compound(CountLaw count, double[] data, double mgf, double logTotal) {
    // |E s^N| ≤ E |s|^N, so small terms need no call of the generating function.
    double radius =
        Roots.between(
                s -> count.logPgf(new Complex(s)).getReal() - logTotal + NEGLIGIBLE, 0, mgf, 1e-9)
            .lower();
    double scale = mgf / data[0];
    data[0] = 1;
    data[1] = count.logPgf(new Complex(scale * data[1])).subtract(logTotal).exp().getReal();
    data[1] = Double.isNaN(data[1]) ? 0 : data[1];
    for (int i = 2; i < data.length; i += 2) {
      if ((i & 1023) == 0) {
        Cancellation.check();
      }
      double real = scale * data[i];
      double imaginary = scale * data[i + 1];
      data[i] = 0;
      data[i + 1] = 0;
      if (real * real + imaginary * imaginary >= radius * radius) {
        Complex log = count.logPgf(new Complex(real, imaginary));
        if (log.getReal() > logTotal - NEGLIGIBLE) {
          double size = Math.exp(log.getReal() - logTotal);
          data[i] = size * Math.cos(log.getImaginary());
          data[i + 1] = size * Math.sin(log.getImaginary());
        }
      }
    }
  }

  private double amount(int j) {
    return (first + j) * step;
  }

  private double error(int j) {
    return Math.exp(logError - tilt * amount(j + 1)) + floor;
  }

  /** The first point at which P(S > x), moved by so many of its errors, is at most the tail. */
  private int firstAtMost(double tail, int errors) {
    int low = 0;
    int high = survivals.length - 1;
    if (errors < 0) {
      // Far left of a tilt's centre the error swamps the sum, so look outward from the quantile.
      high = firstAtMost(tail, 0);
      int stride = 1;
      while (stride <= high && isAtMost(high - stride, tail, errors)) {
        stride *= 2;
      }
      low = Math.max(high - stride + 1, 0);
    }
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (isAtMost(middle, tail, errors)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  private boolean isAtMost(int j, double tail, int errors) {
    return survivals[j] + (errors == 0 ? 0 : errors * error(j)) <= tail;
  }

  /** The quantile of the lattice total itself. A tail that a step equals is taken as reached. */
  Bracket exactQuantile(double tail) {
    double lower = amount(firstAtMost(tail, -1));
    double upper = Math.max(amount(firstAtMost(tail, 1)), lower);
    double slack = step == Math.rint(step) && upper < 0x1p53 ? 0 : 1e-14;
    return new Bracket(lower, lower * (1 - slack), upper * (1 + slack));
  }

  /** The quantile with each point's mass spread over its cell; the bracket is for rounding. */
  Bracket smoothQuantile(double tail) {
    double lower = interpolated(tail, -1);
    double upper = Math.max(interpolated(tail, 1), lower);
    return new Bracket(Math.min(Math.max(interpolated(tail, 0), lower), upper), lower, upper);
  }

  private double interpolated(double tail, int errors) {
    int j = firstAtMost(tail, errors);
    double share = (tail - survivals[j] - errors * error(j)) / mass(j);
    return amount(j) + step * (0.5 - (share > 0 ? Math.min(share, 1) : 0));
  }

  private double mass(int j) {
    return j < 0 || j >= survivals.length ? 0 : (j == 0 ? 1 : survivals[j - 1]) - survivals[j];
  }

  /** What the straight line between two points can miss of the quantile, with a margin of 4. */
  double interpolationError(double tail) {
    int j = firstAtMost(tail, 0);
    double bend = Math.max(Math.abs(mass(j + 1) - mass(j)), Math.abs(mass(j - 1) - mass(j)));
    return bend < 2 * mass(j) ? step * bend / (2 * mass(j)) : step;
  }

  /** The least of x + E (S − x)⁺ / tail; the bracket is for rounding. */
  Bracket tailMean(double tail) {
    int j = firstAtMost(tail, 0);
    double width = step * (survivals.length - j);
    double reach = tilt > 0 ? Math.min(width, step + 1 / tilt) : width;
    return Bracket.within(amount(j) + stopLosses[j] / tail, 3 * error(j) * reach / tail);
  }

  /** What that least value can miss between two points, with a margin of 4. */
  double tailMeanError(double tail) {
    return step * Math.min(mass(firstAtMost(tail, 0)) / (2 * tail), 1);
  }
}
