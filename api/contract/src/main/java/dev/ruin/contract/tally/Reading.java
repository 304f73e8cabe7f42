package dev.ruin.contract.tally;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;

/** How one estimate follows from the cells of a tally. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
@JsonSubTypes({
  @JsonSubTypes.Type(value = Reading.Probability.class, name = "probability"),
  @JsonSubTypes.Type(value = Reading.Ratio.class, name = "ratio"),
  @JsonSubTypes.Type(value = Reading.Crossing.class, name = "crossing"),
  @JsonSubTypes.Type(value = Reading.Minimum.class, name = "minimum")
})
public sealed interface Reading {
  /** A cell's mean, or one minus it. */
  record Probability(int cell, boolean complement) implements Reading {}

  /** The ratio of two cells' means: an expectation given an event. It is not negative. */
  record Ratio(int numerator, int denominator) implements Reading {}

  /**
   * The least x at which a falling probability is at most {@code level}. The cells from {@code
   * firstCell} hold that probability at the ascending {@code grid}, which starts at the least x
   * allowed.
   */
  record Crossing(int firstCell, double[] grid, double level, boolean whole) implements Reading {}

  /** The least x + factor × mean over the {@code grid}, whose cells start at {@code firstCell}. */
  record Minimum(int firstCell, double[] grid, double factor) implements Reading {}
}
