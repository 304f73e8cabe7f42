package dev.ruin.contract.fit;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;

/**
 * Asks a model for its parameters.
 *
 * @param options the model's own
 * @param choices laws to be joined with the fitted counts
 * @param draws laws refitted to resampled amounts, each to be joined with refitted counts
 */
public record FitQuestion(
    ClaimHistory history,
    JsonNode options,
    long seed,
    List<ClaimLaws> choices,
    List<ClaimLaws> draws) {
  /** The bootstrap draws of a question, and of its answer, stop at this much JSON. */
  public static final int MOST_DRAW_BYTES = 800_000;

  public FitQuestion {
    choices = List.copyOf(choices);
    draws = List.copyOf(draws);
  }
}
