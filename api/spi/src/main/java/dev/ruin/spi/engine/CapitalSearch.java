package dev.ruin.spi.engine;

import dev.ruin.contract.result.Warning;
import dev.ruin.numerics.Bracket;
import dev.ruin.spi.RuinGrid;
import dev.ruin.spi.RuinTable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Inverts the exact ψ in capital. A whole curve costs about what one point does, so each round asks
 * for many capitals and keeps, for each target, the last whose bracket lies above it and the first
 * whose bracket does not. The answer's bracket therefore holds whenever ψ's do.
 */
final class CapitalSearch {
  private static final int POINTS = 256;
  private static final int MOST_POINTS_A_ROUND = 4096;
  private static final int MOST_ROUNDS = 80;

  /** While a target is known only roughly, so may ψ be. */
  private static final double ROUGH_TOLERANCE = 3e-3;

  private static final double ROUGH_WIDTH = 0.03;

  private final Question question;
  private final double horizon;
  private final double tolerance;
  private final boolean whole;

  /** What is known of one target: ψ(unsafe) > target ≥ ψ(safe). */
  private final class Enclosure {
    final double target;
    double unsafe = -1;
    double safe = Question.INFINITE;
    double value;
    double reach;
    double elasticity = 1;
    boolean rough = true;
    boolean done;

    Enclosure(double target) {
      this.target = target;
      this.reach = CapitalGuess.of(question, target, horizon);
    }

    double lower() {
      return unsafe < 0 ? 0 : unsafe + (whole ? 1 : 0);
    }

    double[] candidates(int points) {
      return evenly(question, Math.max(unsafe, 0), Math.min(safe, reach), points);
    }

    /** d ln ψ = elasticity × d ln u, so a flat curve needs more digits of ψ. */
    double curveTolerance() {
      if (whole) {
        return tolerance;
      }
      return rough
          ? Math.max(ROUGH_TOLERANCE, tolerance)
          : tolerance * Math.max(0.01, Math.min(1, elasticity / 2));
    }

    void narrow(double[] capitals, List<Bracket> curve) {
      double before = safe - lower();
      int from = Arrays.binarySearch(capitals, Math.max(unsafe, 0));
      int to = Arrays.binarySearch(capitals, Math.min(safe, reach));
      for (int i = from; i <= to && capitals[i] < safe; i++) {
        if (curve.get(i).lower() > target) {
          unsafe = capitals[i];
        } else if (curve.get(i).upper() <= target) {
          safe = capitals[i];
        }
      }
      if (safe == Question.INFINITE) {
        reach *= 4;
        return;
      }
      interpolate(capitals, curve, from, to);
      double width = safe - lower();
      boolean stalled = width > 0.7 * before;
      done = width <= (whole ? 0 : tolerance * value) || (stalled && !rough);
      rough &= width > ROUGH_WIDTH * safe && !stalled;
    }

    private void interpolate(double[] capitals, List<Bracket> curve, int from, int to) {
      int after = from;
      while (after < to && curve.get(after).value() > target) {
        after++;
      }
      value = capitals[after];
      if (after > from && !whole && curve.get(after).value() > 0) {
        double left = curve.get(after - 1).value();
        double fall = Math.log(left / curve.get(after).value());
        double step = capitals[after] - capitals[after - 1];
        double fallNearby = after - 1 > from ? Math.log(curve.get(after - 2).value() / left) : fall;
        elasticity = fall / step * capitals[after];
        // Where ψ jumps, only the point after the jump is safe.
        if (fall > 0 && fall <= 4 * fallNearby) {
          value = capitals[after - 1] + step * Math.log(left / target) / fall;
        }
      }
      value = Math.max(lower(), Math.min(value, safe));
    }
  }

  CapitalSearch(Question question, double horizon, double tolerance) {
    this.question = question;
    this.horizon = horizon;
    this.tolerance = tolerance;
    this.whole = question.process().wholeAmounts();
  }

  void find(double[] targets, Findings findings) {
    List<Enclosure> all = Arrays.stream(targets).mapToObj(Enclosure::new).toList();
    List<Enclosure> open = all;
    String method = "";
    for (int round = 0; round < MOST_ROUNDS && !open.isEmpty(); round++) {
      method = narrow(open);
      open = open.stream().filter(enclosure -> !enclosure.done).toList();
    }
    for (Enclosure found : all) {
      if (found.safe == Question.INFINITE) {
        findings.warn(
            Warning.TARGET_UNREACHABLE,
            "No capital up to %s is enough for the target %s."
                .formatted(found.unsafe, found.target));
      } else {
        Bracket capital = new Bracket(found.value, found.lower(), found.safe);
        findings.add(
            "requiredCapital",
            RequiredCapital.at(found.target, horizon),
            capital,
            method,
            tolerance);
      }
    }
  }

  /** So many capitals from one to the other, both included. */
  static double[] evenly(Question question, double from, double to, int points) {
    return IntStream.rangeClosed(0, points)
        .mapToDouble(i -> i == points ? to : Math.min(to, from + (to - from) * i / points))
        .map(capital -> question.process().wholeAmounts() ? Math.ceil(capital) : capital)
        .distinct()
        .toArray();
  }

  private String narrow(List<Enclosure> open) {
    int points = Math.max(16, Math.min(POINTS, MOST_POINTS_A_ROUND / open.size()));
    double[] capitals =
        open.stream()
            .flatMapToDouble(enclosure -> Arrays.stream(enclosure.candidates(points)))
            .sorted()
            .distinct()
            .toArray();
    double accuracy = open.stream().mapToDouble(Enclosure::curveTolerance).min().orElseThrow();
    RuinGrid grid = new RuinGrid(capitals, new double[] {horizon});
    RuinTable<Bracket> curve =
        MethodChoice.runStep(question, RuinProbabilities.table(question, grid, accuracy));
    open.forEach(enclosure -> enclosure.narrow(capitals, curve.values().get(0)));
    return curve.methods().get(0);
  }
}
