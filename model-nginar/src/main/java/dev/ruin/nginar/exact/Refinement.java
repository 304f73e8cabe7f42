package dev.ruin.nginar.exact;

import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.Cost;
import dev.ruin.numerics.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * Runs ever finer levels of a method until its brackets meet the tolerance or it costs too much.
 */
final class Refinement {
  /** Levels that are not needed for a first bracket stay within this. */
  static final Cost AFFORDABLE = new Cost(20, 200e6);

  /** Further levels may take this many times the price, or else the seconds below. */
  private static final double OVERRUN = 4;

  private static final double ALWAYS_ALLOWED_SECONDS = 5;

  private Refinement() {}

  /**
   * @param levels the work at each level from 0
   * @param needed the levels that are priced and always run
   * @param judge the brackets that the levels so far give, coarsest first
   */
  static <T> Work<Bracket[][]> of(
      IntFunction<Work<T>> levels,
      int needed,
      int most,
      Function<List<T>, Bracket[][]> judge,
      double tolerance) {
    List<Work<T>> first = new ArrayList<>();
    for (int level = 0; level < needed; level++) {
      first.add(levels.apply(level));
    }
    Cost price = first.stream().map(Work::cost).reduce(Cost.NONE, Cost::plus);
    double allowed = Math.max(OVERRUN * price.seconds(), ALWAYS_ALLOWED_SECONDS);
    return new Work<>(
        price,
        () -> {
          List<T> results = new ArrayList<>(first.stream().map(Work::run).toList());
          Bracket[][] brackets = judge.apply(results);
          Cost spent = price;
          while (results.size() < most && !meets(brackets, tolerance)) {
            Work<T> next = levels.apply(results.size());
            spent = spent.plus(next.cost());
            if (spent.seconds() > allowed || !affordable(spent)) {
              break;
            }
            results.add(next.run());
            brackets = judge.apply(results);
          }
          return brackets;
        });
  }

  static boolean affordable(Cost cost) {
    return cost.seconds() <= AFFORDABLE.seconds() && cost.bytes() <= AFFORDABLE.bytes();
  }

  /** The degree of polynomials whose error is about the tolerance. */
  static int degreeFor(double tolerance) {
    return (int) Math.max(4, Math.min(13, Math.ceil(0.99 - Math.log10(tolerance))));
  }

  private static boolean meets(Bracket[][] brackets, double tolerance) {
    double floor = Math.exp(Problem.LOG_FLOOR);
    return Arrays.stream(brackets)
        .flatMap(Arrays::stream)
        .allMatch(b -> b.error() <= tolerance * b.value() || b.upper() < floor);
  }
}
