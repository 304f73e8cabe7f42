package dev.ruin.multiline.lattice;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.complex.Complex;

/** Every quantity at every point of a patch, from one lattice and one series in time. */
final class Level {
  private static final int VALUE = 0;
  private static final int ROUGH_LEFT = 1;
  private static final int ROUGH_RIGHT = 2;
  private static final int SLOPE = 3;
  private static final int READINGS = 4;
  private static final int OCTAVE_REAL = 4;
  private static final int OCTAVE_IMAGINARY = 5;
  private static final int DENSITY = 6;
  private static final int SUMS = 7;

  /**
   * One quantity at one point.
   *
   * @param latticeError what the lattice shows of kinks and jumps nearby, or may be hiding
   * @param distrust the share of an extrapolation from this lattice that may be wrong
   * @param seriesError that of the inversion in time
   */
  record Reading(double value, double latticeError, double distrust, double seriesError) {}

  private final Question question;
  private final Patch patch;
  private final Series series;
  private final Walk walk;
  private final boolean exact;
  private final Stencil[] stencils;
  private final double[][][] sums;
  private final Blindness blindness;

  Level(Question question, Patch patch, Series series, double step, int size) {
    this.question = question;
    this.patch = patch;
    this.series = series;
    CappedBook capped = patch.contour().saddle().capped();
    walk = new Walk(capped, step, size, patch.contour().tilt(size * step));
    exact = question.isOnLattice() && step == question.mesh().span();
    stencils = Arrays.stream(patch.capitals()).mapToObj(this::stencil).toArray(Stencil[]::new);
    blindness = new Blindness(question, walk, series);
    List<Quantity> quantities = question.quantities();
    sums = new double[quantities.size()][patch.horizons().length][SUMS * stencils.length];
    int needed = stencils[stencils.length - 1].first() + Stencil.CELLS;
    for (int k = 0; k < series.terms(); k++) {
      Curves curves = new Curves(walk, series.node(k), question.isProfile() ? size / 2 : needed);
      for (int i = 0; i < quantities.size(); i++) {
        add(k, quantities.get(i), read(curves.of(quantities.get(i), question, capped)), sums[i]);
      }
    }
  }

  Reading reading(int quantity, int horizon, int capital) {
    double[] own =
        Arrays.copyOfRange(sums[quantity][horizon], SUMS * capital, SUMS * (capital + 1));
    double u = patch.capitals()[capital];
    double place = exact ? stencils[capital].first() * walk.step : u - walk.step / 2;
    double scale =
        Math.exp(patch.contour().logUndiscounting(patch.horizons()[horizon]) - walk.tilt * place);
    double value = scale * own[VALUE];
    double seriesError =
        Series.SAFETY * Math.hypot(own[OCTAVE_REAL], own[OCTAVE_IMAGINARY])
            + blindness.ripple() * Math.abs(own[DENSITY]);
    if (exact) {
      return new Reading(value, 0, 0, scale * seriesError);
    }
    double slope = scale * Math.abs(own[SLOPE] / walk.step - walk.tilt * own[VALUE]);
    double rough = scale * Math.max(Math.abs(own[ROUGH_LEFT]), Math.abs(own[ROUGH_RIGHT]));
    double hidden =
        blindness.grain(u) * slope
            + blindness.layer(u) * Math.abs(quantity == 0 ? 1 - value : value);
    return new Reading(value, rough + hidden, blindness.distrust(), scale * seriesError);
  }

  private Stencil stencil(double capital) {
    if (!exact) {
      return question.mesh().stencil(capital, walk.step);
    }
    int cell = (int) question.mesh().spans(capital);
    return Stencil.at(cell + 0.5, cell);
  }

  /** For each capital its readings, each as a pair. */
  private double[] read(double[] curve) {
    double[] readings = new double[2 * READINGS * stencils.length];
    for (int u = 0; u < stencils.length; u++) {
      for (int part = 0; part < 2; part++) {
        int at = 2 * READINGS * u + part;
        readings[at + 2 * VALUE] = stencils[u].value(curve, 2, part);
        readings[at + 2 * ROUGH_LEFT] = stencils[u].roughness(curve, 2, part, 0);
        readings[at + 2 * ROUGH_RIGHT] = stencils[u].roughness(curve, 2, part, 1);
        readings[at + 2 * SLOPE] = stencils[u].slope(curve, 2, part);
      }
    }
    return readings;
  }

  private void add(int k, Quantity quantity, double[] readings, double[][] byHorizon) {
    Complex q = series.node(k);
    double window = series.window(k);
    double octave = series.octave(k);
    for (int t = 0; t < byHorizon.length; t++) {
      double time = patch.horizons()[t];
      Complex weight = series.weight(k, time);
      if (quantity == Quantity.TIME && series.isFinite()) {
        // E[τ; τ ≤ t] = t·ψ(t) − ∫ψ
        weight = weight.multiply(q.reciprocal().negate().add(time));
      }
      double a = weight.getReal();
      double b = weight.getImaginary();
      double[] sum = byHorizon[t];
      for (int u = 0; u < stencils.length; u++) {
        int from = 2 * READINGS * u;
        for (int i = 0; i < READINGS; i++) {
          sum[SUMS * u + i] +=
              window * (a * readings[from + 2 * i] - b * readings[from + 2 * i + 1]);
        }
        double real = a * readings[from] - b * readings[from + 1];
        double imaginary = a * readings[from + 1] + b * readings[from];
        sum[SUMS * u + OCTAVE_REAL] += octave * real;
        sum[SUMS * u + OCTAVE_IMAGINARY] += octave * imaginary;
        sum[SUMS * u + DENSITY] += window * (q.getReal() * real - q.getImaginary() * imaginary);
      }
    }
  }
}
