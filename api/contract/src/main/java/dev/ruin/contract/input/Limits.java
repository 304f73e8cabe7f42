package dev.ruin.contract.input;

/**
 * How large one request may be.
 *
 * @param nesting levels of JSON objects and lists
 * @param lines objects in one list of the parameters, such as lines of business
 * @param values numbers in one list of the parameters, such as an empirical law
 * @param scenarios combinations of a sweep
 * @param estimates in the result, over all scenarios
 * @param paths simulated for one scenario
 * @param exactSeconds the nominal time of one scenario's exact work
 */
public record Limits(
    int nesting,
    int lines,
    int values,
    int scenarios,
    int estimates,
    long paths,
    double exactSeconds) {
  public static final Limits DEFAULT =
      new Limits(32, 1_000, 200_000, 2_000, 40_000, 1_000_000_000_000L, 30);

  public Limits withExactSeconds(double seconds) {
    return new Limits(nesting, lines, values, scenarios, estimates, paths, seconds);
  }
}
