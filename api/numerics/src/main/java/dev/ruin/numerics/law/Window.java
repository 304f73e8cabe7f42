package dev.ruin.numerics.law;

import dev.ruin.numerics.Quadrature;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.hipparchus.complex.Complex;

/**
 * Y = min((X − from)⁺, width) for a continuous X, and its generating function by quadrature. Every
 * integrand is bounded, also where the density is not.
 */
record Window(ContinuousLaw law, double from, double width) {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** e^−45 is below 2^−64. */
  private static final double NEGLIGIBLE = 45;

  /** The lower end of Y's density. */
  double start() {
    return Math.max(law.least() - from, 0);
  }

  /** The upper end of Y's density. */
  double end() {
    return Math.min(law.greatest() - from, width);
  }

  double logDensity(double y) {
    return law.logDensity(from + y);
  }

  /** ln P(Y = width). */
  double logTopMass() {
    return width == INFINITY ? -INFINITY : law.logSurvival(from + width);
  }

  double mgfEdge() {
    return width == INFINITY ? law.mgfEdge() : INFINITY;
  }

  boolean diverges(double r) {
    return r > 0 && r >= mgfEdge();
  }

  double mgfMinusOne(double r) {
    if (r == 0 || diverges(r)) {
      return r == 0 ? 0 : INFINITY;
    }
    double reach = reach(r, 0);
    if (reach == INFINITY) {
      return INFINITY;
    }
    double inside = Quadrature.integrate(y -> tiltMinusOne(r * y, logDensity(y)), edges(r, reach));
    return inside + tiltMinusOne(r * reach, law.logSurvival(from + reach));
  }

  /** (e^tilt − 1) · e^logMass, without overflow on the way. */
  static double tiltMinusOne(double tilt, double logMass) {
    return tilt > 40 ? Math.exp(tilt + logMass) : Math.expm1(tilt) * Math.exp(logMass);
  }

  double mgfDerivative(double r, int order) {
    if (order == 0) {
      double mgf = 1 + mgfMinusOne(r);
      return mgf > 0.1 ? mgf : smallMgf(r);
    }
    if (diverges(r) || (r == 0 && width == INFINITY && order >= law.tailIndex())) {
      return INFINITY;
    }
    if (r == 0 && order <= 2) {
      return order == 1 ? law.layerMean(from, from + width) : law.layerSecondMoment(from, width);
    }
    double reach = reach(r, order);
    if (reach == INFINITY) {
      return INFINITY;
    }
    DoubleUnaryOperator f = y -> Math.pow(y, order) * Math.exp(r * y + logDensity(y));
    double top =
        width == INFINITY ? 0 : Math.pow(width, order) * Math.exp(r * width + logTopMass());
    return Quadrature.integrate(f, edges(r, reach)) + top;
  }

  /** M(r) = −r ∫ e^(ry) P(Y ≤ y) dy for r below 0, in which nothing cancels. */
  private double smallMgf(double r) {
    double reach = reach(r, 0);
    return -r * Quadrature.integrate(y -> Math.exp(r * y) * law.cdf(from + y), edges(r, reach))
        + Math.exp(r * reach);
  }

  Complex mgfDerivative(Complex z, int order) {
    double r = z.getReal();
    double w = z.getImaginary();
    if (w == 0 && !diverges(r)) {
      return new Complex(mgfDerivative(r, order));
    }
    double far = diverges(r) ? INFINITY : reach(r, order);
    if (far == INFINITY) {
      throw new ArithmeticException("The moment generating function diverges at " + z);
    }
    double reach = r < 0 ? Math.min(far, start() + (NEGLIGIBLE + 5 * order) / -r) : far;
    double[] edges = edges(Math.copySign(z.norm(), r), reach);
    // For order 0 the integrand is e^(zy) − 1, which tames a pole of the density at 0.
    DoubleUnaryOperator real =
        y -> {
          double log = logDensity(y);
          double size = Math.exp(r * y + log);
          double sine = Math.sin(w * y / 2);
          return order == 0
              ? tiltMinusOne(r * y, log) - 2 * sine * sine * size
              : y * size * (1 - 2 * sine * sine);
        };
    DoubleUnaryOperator imaginary =
        y -> (order == 0 ? 1 : y) * Math.exp(r * y + logDensity(y)) * Math.sin(w * y);
    double logRest = law.logSurvival(from + reach);
    Complex rest = new Complex(r * reach + logRest, w * reach).exp();
    rest = logRest == -INFINITY ? Complex.ZERO : rest;
    return new Complex(Quadrature.integrate(real, edges), Quadrature.integrate(imaginary, edges))
        .add(order == 0 ? rest.add(1 - Math.exp(logRest)) : rest.multiply(reach));
  }

  /** Where y^order e^(ry) f(y) has died out; +∞ if its integral overflows first. */
  double reach(double r, int order) {
    if (r < 0) {
      return Math.min(end(), start() + 800 / -r);
    }
    if (end() < INFINITY) {
      return end();
    }
    double highest = -INFINITY;
    double y = start() + bulk();
    for (; y < 1e290; y *= 2) {
      double log = Math.log(y) + r * y + logDensity(y);
      if (log > 760) {
        return INFINITY;
      }
      double weighted = log + order * Math.log(y);
      highest = Math.max(highest, weighted);
      if (!(weighted > highest - NEGLIGIBLE)) {
        break;
      }
    }
    return y;
  }

  /** A length from the start that holds most of the density. */
  private double bulk() {
    double[] marks = law.landmarks();
    for (int i = 4; i < marks.length; i++) {
      if (marks[i] > from + start() && marks[i] < INFINITY) {
        return marks[i] - from - start();
      }
    }
    return Math.max(from, law.mean());
  }

  /** Panels from the start to the reach, on each of which e^(ry) f(y) shows its shape to a rule. */
  double[] edges(double r, double reach) {
    double start = start();
    double length = reach - start;
    double fold = 1 / Math.abs(r);
    double floor = Math.min(1e-4 * Math.min(Math.min(bulk(), fold), length), law.finestScale() / 2);
    double[] offsets =
        DoubleStream.concat(
                DoubleStream.of(law.landmarks()).map(x -> x - from - start),
                r > 0
                    ? DoubleStream.of(law.finestScale(), length - 4 * fold, length - 40 * fold)
                    : DoubleStream.of(law.finestScale(), fold, 6 * fold, 40 * fold))
            .filter(offset -> offset > floor && offset < length)
            .sorted()
            .toArray();
    DoubleStream.Builder edges = DoubleStream.builder().add(start);
    double last = 0;
    for (int i = 0; i <= offsets.length; i++) {
      double next = i < offsets.length ? offsets[i] : length;
      while (last > 0 && 8 * last < next) {
        last *= 6;
        edges.add(start + last);
      }
      last = next;
      edges.add(i < offsets.length ? start + next : reach);
    }
    return edges.build().toArray();
  }
}
