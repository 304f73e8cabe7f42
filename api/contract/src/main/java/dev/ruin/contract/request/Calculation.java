package dev.ruin.contract.request;

import java.util.Map;

/** What to compute, and where. */
public record Calculation(String type, Map<String, double[]> coordinates) {
  public Calculation {
    coordinates = Map.copyOf(coordinates);
  }

  /** A coordinate's values, ascending and distinct; none if an optional one was left out. */
  public double[] values(String coordinate) {
    return coordinates.getOrDefault(coordinate, new double[0]).clone();
  }
}
