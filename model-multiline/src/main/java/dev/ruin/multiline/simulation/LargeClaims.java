package dev.ruin.multiline.simulation;

import dev.ruin.multiline.book.Book;
import dev.ruin.multiline.book.Line;
import dev.ruin.numerics.law.Law;
import java.util.List;

/** The tail of all of a book's claims together, and the ruin that a single claim can bring. */
final class LargeClaims {
  private final Line[] lines;
  private final double gain;
  private final double scale;

  LargeClaims(Book book) {
    lines = book.claimLines().toArray(Line[]::new);
    double premiums = book.expectedPremiums();
    if (premiums == Double.POSITIVE_INFINITY) {
      premiums = book.lines().stream().mapToDouble(LargeClaims::usualPremiums).sum();
    }
    gain = Math.max(0, book.steadyIncome() + premiums - book.expectedClaims());
    double amounts = 0;
    for (Line line : lines) {
      amounts += line.claimRate() * line.claim().survival(0) * typical(line.claim());
    }
    scale = lines.length == 0 ? 0 : amounts / rateAbove(0);
  }

  private static double usualPremiums(Line line) {
    return line.policyRate() * line.premium().limitedMean(line.premium().inverseSurvival(1e-4));
  }

  /** A usual size of a positive amount, finite for every law. */
  static double typical(Law law) {
    double positive = law.survival(0);
    double high = law.inverseSurvival(positive / 20);
    return high > 0 ? law.limitedMean(high) / positive : law.mean() / positive;
  }

  /** The lines that have claims. */
  List<Line> lines() {
    return List.of(lines);
  }

  /** The mean gain in a unit of time, or 0 without a net profit. */
  double gain() {
    return gain;
  }

  /** A usual size of a claim; 0 if there are none. */
  double scale() {
    return scale;
  }

  /** Claims above x in a unit of time. */
  double rateAbove(double x) {
    double rate = 0;
    for (Line line : lines) {
      rate += line.claimRate() * line.claim().survival(x);
    }
    return rate;
  }

  /** The expected excess of claims over x in a unit of time. */
  double stopLoss(double x) {
    double sum = 0;
    for (Line line : lines) {
      sum += line.claimRate() * line.claim().stopLoss(x);
    }
    return sum;
  }

  /** The expected number of claims above x + gain × t, for t between two times. */
  double ruinous(double x, double from, double to) {
    double start = x + gain * from;
    double end = gain == 0 ? start : x + gain * to;
    if (end - start <= 1e-3 * start) {
      return rateAbove(start) * (to - from);
    }
    double sum = 0;
    for (Line line : lines) {
      Law law = line.claim();
      sum +=
          line.claimRate()
              * (end < Double.POSITIVE_INFINITY ? law.layerMean(start, end) : law.stopLoss(start));
    }
    return sum / gain;
  }

  /** The nominal time of {@link #stopLoss}. */
  double nanosPerValue() {
    return lines().stream().mapToDouble(line -> line.claim().nanosPerValue()).sum();
  }

  /** sup{k : every claim has a k-th moment}. */
  double tailIndex() {
    return lines().stream()
        .mapToDouble(line -> line.claim().tailIndex())
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** No claim is larger. */
  double greatest() {
    return lines().stream().mapToDouble(line -> line.claim().greatest()).max().orElse(0);
  }

  /** Whether a tilt by θ leaves every claim small beside 1/θ, so that overshoots cost little. */
  boolean mildUnder(double theta) {
    for (Line line : lines) {
      Law law = line.claim();
      boolean roomToEdge = law.mgfEdge() < Double.POSITIVE_INFINITY && theta < 0.7 * law.mgfEdge();
      if (!(roomToEdge || theta * law.greatest() < 4)) {
        return false;
      }
    }
    return true;
  }
}
