package dev.ruin.numerics.law;

import dev.ruin.numerics.Cancellation;

/**
 * Shares the mass of each lattice cell between its ends, keeping its mean. Where the density is
 * nearly straight across a cell, a Gauss rule does so without the cancellation of differences.
 */
final class Spreading {
  private static final int BATCH = 2048;
  private static final double NODE = 0.5 - Math.sqrt(0.15);

  private Spreading() {}

  static double[] of(Window window, double step, int points) {
    ContinuousLaw law = window.law();
    double[] masses = new double[points];
    masses[0] = law.cdf(window.from());
    Atoms.spreadOnto(masses, window.width() / step, Math.exp(window.logTopMass()));
    int cells = (int) Math.min(points, Math.ceil(window.end() / step));
    for (int first = (int) (window.start() / step); first < cells; first += BATCH) {
      Cancellation.check();
      double origin = window.from() + first * step;
      if (law.survival(origin) == 0) {
        break;
      }
      int count = Math.min(BATCH, cells - first);
      double[] left = law.densities(origin + NODE * step, step, count);
      double[] middle = law.densities(origin + step / 2, step, count);
      double[] right = law.densities(origin + (1 - NODE) * step, step, count);
      for (int i = 0; i < count; i++) {
        int cell = first + i;
        double a = cell * step;
        double b = Math.min((cell + 1) * step, window.end());
        boolean straight =
            a >= window.start()
                && b < window.end()
                && Math.abs(left[i] - right[i]) < 0.03 * middle[i]
                && Math.abs(left[i] + right[i] - 2 * middle[i]) < 3e-5 * middle[i]
                && (window.from() + a > 100 * step || left[i] == right[i]);
        double mass;
        double upper;
        if (straight) {
          mass = step * (5 * (left[i] + right[i]) + 8 * middle[i]) / 18;
          upper = mass / 2 + step * 5 / 18 * (0.5 - NODE) * (right[i] - left[i]);
        } else {
          double low = window.from() + a;
          double high = window.from() + b;
          double above = law.survival(high);
          mass =
              Math.max(above > 0.5 ? law.cdf(high) - law.cdf(low) : law.survival(low) - above, 0);
          upper = mass == 0 ? 0 : (law.layerMean(low, high) - (high - low) * above) / step;
          upper = Math.min(Math.max(upper, 0), mass);
        }
        masses[cell] += mass - upper;
        if (cell + 1 < points) {
          masses[cell + 1] += upper;
        }
      }
    }
    return masses;
  }
}
