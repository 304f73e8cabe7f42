package dev.ruin.spi.fit;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.contract.fit.ClaimLaws;
import dev.ruin.contract.fit.FitAnswer.Figure;
import dev.ruin.contract.result.Warning;
import dev.ruin.numerics.random.RandomStream;
import java.util.List;

/** A model's claim counts, fitted to a history. Amounts are fitted for it. */
public interface CountFit {
  /** A request's {@code parameters}, with these laws and the history's premium. */
  JsonNode parameters(ClaimLaws laws);

  /**
   * A bootstrap draw: the same estimator on a history that is simulated from this fit. Its units of
   * time and money stay the same.
   */
  CountFit redrawn(RandomStream random);

  /** What was estimated, for people to read. */
  List<Figure> estimates();

  /** Where the history contradicts the model; see {@link CountChecks}. */
  List<Warning> warnings();

  /** The model's units of time in a year. */
  double periodsPerYear();

  /** The model's unit of money, in the file's. */
  default double moneyUnit() {
    return 1;
  }

  /** Whether {@link #parameters} takes each line's law, and not the pooled one. */
  default boolean byLine() {
    return false;
  }
}
