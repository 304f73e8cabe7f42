package dev.ruin.spi.engine;

import dev.ruin.contract.result.At;
import dev.ruin.contract.result.Estimate;
import dev.ruin.contract.result.Result;
import dev.ruin.contract.result.Warning;
import dev.ruin.numerics.Bracket;
import java.util.ArrayList;
import java.util.List;

/** Gathers exact estimates, and warns of those that are less accurate than was asked. */
final class Findings {
  static final String CLOSED_FORM = "closed-form";

  /** Next to underflow no relative accuracy is to be had. */
  private static final double NEGLIGIBLE = 1e-300;

  private final List<Estimate> estimates = new ArrayList<>();
  private final List<Warning> warnings = new ArrayList<>();
  private final List<Estimate> imprecise = new ArrayList<>();

  void add(String quantity, At at, Bracket bracket, String method) {
    estimates.add(
        new Estimate(quantity, at, bracket.value(), bracket.lower(), bracket.upper(), method));
  }

  void add(String quantity, At at, Bracket bracket, String method, double tolerance) {
    add(quantity, at, bracket, method);
    double halfWidth = (bracket.upper() - bracket.lower()) / 2;
    // The margin allows for the rounding of the ends.
    if (halfWidth > 1.01 * tolerance * Math.abs(bracket.value()) + NEGLIGIBLE) {
      imprecise.add(estimates.get(estimates.size() - 1));
    }
  }

  void warn(String code, String message) {
    warnings.add(new Warning(code, message));
  }

  Result result() {
    List<Warning> all = new ArrayList<>(warnings);
    if (!imprecise.isEmpty()) {
      Estimate first = imprecise.get(0);
      all.add(
          new Warning(
              Warning.PRECISION_NOT_REACHED,
              "%s%s%s is less accurate than asked; its bracket shows by how much."
                  .formatted(
                      first.quantity(),
                      first.at().equals(At.NOWHERE) ? "" : " at " + first.at(),
                      imprecise.size() == 1 ? "" : " (like " + (imprecise.size() - 1) + " more)")));
    }
    return new Result(estimates, all.stream().distinct().toList());
  }
}
