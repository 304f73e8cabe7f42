package dev.ruin.contract.fit;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.contract.result.Warning;
import java.util.List;

/**
 * A model's answer to a {@link FitQuestion}.
 *
 * @param estimates what the model found in the counts, for people to read
 * @param periodsPerYear the model's units of time in a year
 * @param moneyUnit the model's unit of money, in the file's
 * @param byLine whether it takes each line's law, and not the pooled one
 * @param choices a request's {@code parameters} for each of the question's choices
 * @param draws likewise for the first of its draws
 */
public record FitAnswer(
    List<Figure> estimates,
    double periodsPerYear,
    double moneyUnit,
    boolean byLine,
    List<Warning> warnings,
    List<JsonNode> choices,
    List<JsonNode> draws) {

  /**
   * One estimate.
   *
   * @param of the process or the line that it belongs to
   */
  public record Figure(String of, String name, double value) {}

  public FitAnswer {
    estimates = List.copyOf(estimates);
    warnings = List.copyOf(warnings);
    choices = List.copyOf(choices);
    draws = List.copyOf(draws);
  }
}
