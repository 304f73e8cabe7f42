package dev.ruin.spi.engine;

import dev.ruin.contract.request.Method;
import dev.ruin.contract.result.At;
import dev.ruin.contract.result.Result;
import dev.ruin.numerics.Cancellation;
import dev.ruin.numerics.Cost;
import dev.ruin.numerics.Work;
import dev.ruin.spi.RuinGrid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.Supplier;

/** Chooses between an exact method and simulation, by the request and the cost limit. */
final class MethodChoice {
  private static final String NO_EXACT_METHOD =
      "there is no exact method for these parameters; use simulation or auto";
  private static final int MOST_HALVINGS = 64;

  /** Exact work on a grid at a tolerance; empty if there is no method. */
  interface Exact extends BiFunction<RuinGrid, Double, Optional<Work<Result>>> {}

  private MethodChoice() {}

  /** Takes finite horizons and the infinite one apart, since their methods differ. */
  static Answer onGrid(
      Question question, RuinGrid grid, Exact exact, Function<RuinGrid, Answer> simulated) {
    double[] horizons = grid.horizons();
    int last = horizons.length - 1;
    if (last > 0 && horizons[last] == Question.INFINITE) {
      return onGrid(question, horizons(grid, 0, last), exact, simulated)
          .and(onGrid(question, horizons(grid, last, last + 1), exact, simulated));
    }
    if (question.method() == Method.SIMULATION) {
      return simulated.apply(grid);
    }
    double tolerance = question.tolerance(grid.longestHorizon());
    Optional<Work<Result>> work = exact.apply(grid, tolerance);
    if (fits(question, work)) {
      return Answer.exact(work.get());
    }
    if (canSimulate(question)) {
      return simulated.apply(grid);
    }
    throw tooCostly(question, work, () -> whatFits(question, grid, tolerance, exact)).refusal();
  }

  /** For a search, which may find on its way that it needs more than it was priced at. */
  static Answer forSearch(
      Question question,
      Supplier<Optional<Work<Result>>> exact,
      Supplier<String> whatFits,
      Supplier<Answer> simulated) {
    if (question.method() == Method.SIMULATION) {
      return simulated.get();
    }
    Optional<Work<Result>> work = exact.get();
    if (fits(question, work)) {
      Answer answer = Answer.exact(work.get());
      return canSimulate(question) ? answer.orElse(simulated.get()) : answer;
    }
    if (canSimulate(question)) {
      return simulated.get();
    }
    throw tooCostly(question, work, whatFits).refusal();
  }

  /** Runs one step of a search. */
  static <T> T runStep(Question question, Optional<Work<T>> step) {
    Cancellation.check();
    if (!fits(question, step)) {
      throw tooCostly(question, step, () -> "");
    }
    return step.get().run();
  }

  static String pastLimit(Question question, Cost cost) {
    return String.format(
        Locale.ROOT,
        "exact work would take about %.3g s and %.3g MB; the limit is %s s and %.0f MB",
        cost.seconds(),
        cost.bytes() / (1 << 20),
        At.plain(question.request().limits().exactSeconds()),
        Question.MOST_BYTES / (1 << 20));
  }

  /** Each change of the request that alone brings exact work within the limit. */
  static String whatFits(Question question, RuinGrid grid, double tolerance, Exact exact) {
    List<String> ways = new ArrayList<>();
    boolean periods = question.process().discreteTime();
    boolean units = question.process().wholeAmounts();
    if (grid.longestHorizon() < Question.INFINITE) {
      largest(
              grid.longestHorizon(),
              periods,
              h ->
                  fits(
                      question,
                      exact.apply(
                          new RuinGrid(grid.capitals(), cut(grid.horizons(), h)), tolerance)))
          .ifPresent(h -> ways.add("a horizon up to " + At.plain(h)));
    }
    if (question.values("capital").length > 0) {
      largest(
              grid.largestCapital(),
              units,
              u ->
                  fits(
                      question,
                      exact.apply(
                          new RuinGrid(cut(grid.capitals(), u), grid.horizons()), tolerance)))
          .ifPresent(u -> ways.add("a capital up to " + At.plain(u)));
    }
    for (int digits = (int) Math.ceil(-Math.log10(tolerance)) - 1; digits >= 1; digits--) {
      if (fits(question, exact.apply(grid, Math.pow(10, -digits)))) {
        ways.add("a tolerance of 1e-" + digits);
        break;
      }
    }
    return ways.isEmpty() ? "" : String.join(", or ", ways) + " would fit";
  }

  private static <T> TooCostly tooCostly(
      Question question, Optional<Work<T>> work, Supplier<String> whatFits) {
    if (work.isEmpty()) {
      return new TooCostly(NO_EXACT_METHOD);
    }
    String fitting = whatFits.get();
    return new TooCostly(
        pastLimit(question, work.get().cost())
            + (fitting.isEmpty() ? "" : "; " + fitting)
            + "; method auto simulates past the limit");
  }

  private static <T> boolean fits(Question question, Optional<Work<T>> work) {
    return work.isPresent() && question.affordable(work.get().cost());
  }

  private static boolean canSimulate(Question question) {
    return question.method() == Method.AUTO && question.process().simulator().isPresent();
  }

  /** The largest of about value/2, value/4… that fits, by bisection on the exponent. */
  private static OptionalDouble largest(double value, boolean whole, DoublePredicate fits) {
    OptionalDouble found = OptionalDouble.empty();
    int tooFew = 0;
    for (int enough = MOST_HALVINGS; enough - tooFew > 1; ) {
      int halvings = Math.min((tooFew + enough) / 2, 2 * tooFew + 2);
      double candidate = twoDigits(Math.scalb(value, -halvings));
      candidate = whole ? Math.floor(candidate) : candidate;
      if (candidate == 0) {
        enough = halvings;
      } else if (fits.test(candidate)) {
        found = OptionalDouble.of(candidate);
        enough = halvings;
      } else {
        tooFew = halvings;
      }
    }
    return found;
  }

  private static double twoDigits(double value) {
    return Double.parseDouble(String.format(Locale.ROOT, "%.1e", value));
  }

  private static double[] cut(double[] values, double most) {
    return Arrays.stream(values).map(value -> Math.min(value, most)).distinct().toArray();
  }

  private static RuinGrid horizons(RuinGrid grid, int from, int to) {
    return new RuinGrid(grid.capitals(), Arrays.copyOfRange(grid.horizons(), from, to));
  }
}
