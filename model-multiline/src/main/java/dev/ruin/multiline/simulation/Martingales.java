package dev.ruin.multiline.simulation;

import dev.ruin.multiline.book.Book;
import dev.ruin.multiline.book.Cumulant;
import dev.ruin.multiline.book.Line;
import dev.ruin.numerics.law.Law;
import dev.ruin.numerics.root.Roots;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * Chooses the r of Wald's martingales e^(rS − g(r)t) that are safe as controls. One whose mean is
 * carried by paths too rare to be drawn would shift the estimate and not widen its interval.
 */
final class Martingales {
  /** ln E M² of the most variable martingale M: more would give it a long tail. */
  private static final double SPREAD = 1;

  /** The pilot must hold this many of the jumps that carry the eighth moment. */
  private static final double LEAST_SUPPORT = 3;

  private Martingales() {}

  /** Up to four rates, in rising order, for a pilot of this many paths. */
  static double[] rates(Book book, Points points, int paths) {
    double time = paths * points.longestHorizon();
    List<Line> paying = book.lines().stream().filter(Line::hasPremiums).toList();
    double down =
        seenIn(time, paying, Line::policyRate, Line::premium) ? widest(book, -1, points) : 0;
    double up =
        seenIn(time, book.claimLines(), Line::claimRate, Line::claim) ? widest(book, 1, points) : 0;
    DoubleStream rates =
        up != 0 && down != 0
            ? DoubleStream.of(down, down / 2, up / 2, up)
            : DoubleStream.of(1, 2, 3).map(k -> (up + down) * k / 3);
    return rates.filter(rate -> rate != 0).sorted().toArray();
  }

  /** Whether this much time shows the tail of some jumps: (Σx⁴)²/Σx⁸ counts those that matter. */
  private static boolean seenIn(
      double time, List<Line> lines, ToDoubleFunction<Line> rate, Function<Line, Law> amounts) {
    double fourth = 0;
    double eighth = 0;
    for (Line line : lines) {
      Law law = amounts.apply(line);
      if (law.mgfEdge() == 0) {
        return false;
      }
      fourth += rate.applyAsDouble(line) * law.mgfDerivative(0, 4);
      eighth += rate.applyAsDouble(line) * law.mgfDerivative(0, 8);
    }
    return lines.isEmpty() || time * fourth * (fourth / eighth) >= LEAST_SUPPORT;
  }

  /** The r of this sign whose martingale varies as much as is allowed. */
  private static double widest(Book book, int sign, Points points) {
    Cumulant g = book.cumulant();
    double horizon = points.longestHorizon();
    double scale = new LargeClaims(book).scale();
    return Roots.positive(
            size -> {
              double r = sign * size;
              if (size * scale > 3 || !Tilts.keepsDigits(book, r)) {
                return 1;
              }
              double own = g.value(r);
              double second = (g.value(2 * r) - 2 * own) * horizon;
              double fourth = (g.value(4 * r) - 4 * own) * horizon;
              return Math.max(second, fourth / 10) - SPREAD;
            },
            Math.min(1 / (points.largestCapital() + scale + book.volatility()), 1e100),
            0.02)
        .map(found -> sign * found.lower())
        .orElse(0.0);
  }
}
