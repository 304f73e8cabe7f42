package dev.ruin.nginar.exact;

import dev.ruin.numerics.lattice.Lattice;
import dev.ruin.numerics.transform.Fft;
import java.util.Arrays;
import java.util.List;

/**
 * One period, backwards, on a lattice. Point i holds ψ·e^(tilt·i), so that the rounding of a
 * transform is small beside a far tail too.
 */
final class LatticeChain {
  private final CountGrid counts;
  private final int points;
  private final double tilt;
  private final Fft fft;
  private final List<Total> totals;
  private final double[][] unpaid;
  private final double[][] expected;
  private final double[] work;

  /** A sum of claims: the transform of its masses, and its tail, both tilted. */
  private record Total(double[] spectrum, double[] tail) {}

  LatticeChain(CountGrid counts, Lattice claim, double tilt) {
    this.counts = counts;
    this.tilt = tilt;
    points = claim.masses().length;
    fft = Fft.atLeast(2 * points);
    work = new double[fft.size()];
    Total none = new Total(fft.spectrum(new double[] {1}), new double[points]);
    Total one =
        new Total(
            fft.spectrum(Lattice.tilt(claim.masses(), tilt)),
            Lattice.tilt(claim.survivals(), tilt));
    totals = counts.sums(none, one, this::plus);
    unpaid = new double[counts.size()][points];
    expected = new double[counts.size()][points];
  }

  /** Takes plain values at each node and point to the tilted ones that the other methods use. */
  double[][] tilted(double[][] function) {
    return Arrays.stream(function).map(row -> Lattice.tilt(row, tilt)).toArray(double[][]::new);
  }

  /** Goes back over a period's claims. */
  void pay(double[][] function) {
    for (int k = 0; k < function.length; k++) {
      pay(totals.get(k), function[k], unpaid[k]);
    }
  }

  /** After {@link #pay}: the plain ψ at time 0, at each point of u + c. */
  double[] start() {
    return Lattice.tilt(counts.expectFirst(unpaid), -tilt);
  }

  /** After {@link #pay}: draws the count and earns so many points, sharing out a fraction. */
  void earn(double shift, double[][] function) {
    counts.expect(unpaid, expected, 0, points);
    int whole = (int) Math.min(shift, points);
    double near = (1 - (shift - whole)) * Math.exp(-tilt * whole);
    double far = (shift - whole) * Math.exp(-tilt * (whole + 1));
    int end = Math.max(0, points - whole - 1);
    for (int k = 0; k < function.length; k++) {
      double[] from = expected[k];
      for (int i = 0; i < end; i++) {
        function[k][i] = near * from[i + whole] + far * from[i + whole + 1];
      }
      Arrays.fill(function[k], end, points, 0);
    }
  }

  private void pay(Total total, double[] function, double[] result) {
    System.arraycopy(function, 0, work, 0, points);
    Arrays.fill(work, points, work.length, 0);
    fft.forward(work);
    Fft.multiply(work, total.spectrum);
    fft.inverse(work);
    for (int i = 0; i < points; i++) {
      result[i] = work[i] + total.tail[i];
    }
  }

  private Total plus(Total a, Total b) {
    double[] tail = new double[points];
    pay(a, b.tail, tail);
    double[] masses = a.spectrum.clone();
    Fft.multiply(masses, b.spectrum);
    fft.inverse(masses);
    Arrays.fill(masses, points, masses.length, 0);
    fft.forward(masses);
    return new Total(masses, tail);
  }
}
