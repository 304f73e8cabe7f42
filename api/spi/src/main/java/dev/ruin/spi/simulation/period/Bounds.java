package dev.ruin.spi.simulation.period;

import dev.ruin.numerics.Cancellation;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * Finds the r that make a book's exponential bounds least. Searches keep to binary fractions of one
 * range, so that they share their values of M(r), which can each be an integral. Not thread-safe.
 */
final class Bounds {
  /** A search ends once the logarithm of its bound is this near to the least. */
  private static final double CLOSE = 0.03;

  private static final int MOST_HALVINGS = 200;

  final Book book;

  /** At R, or just below it. */
  final Cumulant adjustment;

  private final Map<Double, Cumulant> known = new HashMap<>();
  private final double reach;

  /** The logarithm of a part of ψ that this book leaves out; lower bounds are not worth seeking. */
  final DoubleBinaryOperator logElsewhere;

  Bounds(Book book) {
    this(book, (level, horizon) -> Double.NEGATIVE_INFINITY);
  }

  Bounds(Book book, DoubleBinaryOperator logElsewhere) {
    this.book = book;
    this.logElsewhere = logElsewhere;
    reach = reach();
    adjustment = adjustment();
  }

  Cumulant at(double r) {
    return known.computeIfAbsent(r, key -> new Cumulant(book, key));
  }

  /** The steady tilt for ruin by a horizon. */
  Cumulant steady(double level, double horizon) {
    Cumulant best = least(c -> c.ruinBound(level, horizon), reach);
    // A stronger tilt ends long paths sooner, by ruin or by roulette, which is worth a larger
    // bound.
    double allowed = best.ruinBound(level, horizon) + 1;
    for (double r = adjustment.r; r > best.r; r *= 0.75) {
      Cumulant stronger = at(r);
      if (stronger.ruinBound(level, horizon) <= allowed) {
        return r == adjustment.r || -stronger.growth * horizon > 4 ? stronger : best;
      }
    }
    return best;
  }

  /** The tilt under which the expected loss after this many periods is the level. */
  Cumulant aimed(double level, double period) {
    return least(c -> c.chernoff(level, period), reach);
  }

  /** The tilt, at most 0, for staying below the level up to a finite horizon. */
  Cumulant surviving(double level, double horizon) {
    double typical = typicalClaim();
    return typical > 0 ? least(c -> c.chernoff(level, horizon), -4096 / typical) : at(0);
  }

  /** The logarithm of Chernoff's best bound on passing the level in one given period. */
  double chernoff(double level, double period) {
    return aimed(level, period).chernoff(level, period);
  }

  /** Whether c(R) = 0, as opposed to R being the edge of the domain of c. */
  boolean hasRoot() {
    return adjustment.r > 0 && at(adjustment.r * (1 + 1e-5)).isSteady();
  }

  private double typicalClaim() {
    double positive = book.claims().survival(0);
    return positive > 0 ? book.claims().inverseSurvival(positive / 2) : 0;
  }

  /** An r that is too large to be of use. */
  private double reach() {
    double edge = book.claims().mgfEdge();
    double greatest = book.claims().greatest();
    if (edge < Double.POSITIVE_INFINITY || greatest == 0) {
      return greatest == 0 ? 0 : edge;
    }
    if (greatest < Double.POSITIVE_INFINITY) {
      return 512 / greatest;
    }
    double r = 1 / book.claims().mean();
    while (at(r).logS < 100) {
      r *= 2;
    }
    return r;
  }

  private Cumulant adjustment() {
    double low = 0;
    double high = book.profit() > 0 ? reach : 0;
    for (int i = 0; i < MOST_HALVINGS && high - low > 1e-6 * low; i++) {
      double middle = (low + high) / 2;
      if (at(middle).growth <= 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return at(low);
  }

  /** Where a convex bound, which may be +∞ far from 0, is least between 0 and {@code end}. */
  private Cumulant least(ToDoubleFunction<Cumulant> bound, double end) {
    Cancellation.check();
    double[] values = new double[5];
    double from = 0;
    double step = 0.25;
    Cumulant best = at(0);
    for (int halving = 0; halving < MOST_HALVINGS && end != 0; halving++, step /= 2) {
      int lowest = 0;
      for (int i = 0; i < values.length; i++) {
        values[i] = bound.applyAsDouble(at((from + i * step) * end + 0.0));
        lowest = values[i] < values[lowest] ? i : lowest;
      }
      best = at((from + lowest * step) * end + 0.0);
      if (riseAround(values, lowest) <= CLOSE || from + step / 2 == from) {
        break;
      }
      from += Math.max(0, Math.min(2, lowest - 1)) * step;
    }
    return best;
  }

  /** By convexity, nothing between the points is further below the lowest than this. */
  private static double riseAround(double[] values, int lowest) {
    if (lowest == 0 || lowest == values.length - 1) {
      return values[2] - values[lowest];
    }
    double after =
        values[lowest + 1] == Double.POSITIVE_INFINITY ? 0 : values[lowest + 1] - values[lowest];
    return Math.max(values[lowest - 1] - values[lowest], after);
  }
}
