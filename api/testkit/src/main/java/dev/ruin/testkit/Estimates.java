package dev.ruin.testkit;

import dev.ruin.contract.result.Estimate;
import dev.ruin.contract.result.Result;
import dev.ruin.contract.result.Warning;
import java.util.List;

/** Picks estimates out of a result. */
public final class Estimates {
  private Estimates() {}

  public static List<Estimate> all(Result result, String quantity) {
    return result.estimates().stream().filter(e -> e.quantity().equals(quantity)).toList();
  }

  /** The one estimate of a quantity. */
  public static Estimate only(Result result, String quantity) {
    List<Estimate> found = all(result, quantity);
    if (found.size() != 1) {
      throw new AssertionError(
          found.size() + " estimates of " + quantity + "; " + result.warnings());
    }
    return found.get(0);
  }

  public static List<String> warningCodes(Result result) {
    return result.warnings().stream().map(Warning::code).toList();
  }
}
