package dev.ruin.contract.model;

import java.util.List;

/**
 * A calculation that a model offers.
 *
 * @param required coordinates that a request must give
 * @param optional coordinates that it may give; a horizon left out is infinite
 */
public record CalculationType(
    String type,
    String summary,
    List<String> required,
    List<String> optional,
    List<Quantity> quantities) {

  /** A quantity in the result, and the coordinates that it depends on. */
  public record Quantity(String name, List<String> at) {
    public static Quantity of(String name, String... at) {
      return new Quantity(name, List.of(at));
    }
  }

  public CalculationType {
    required = List.copyOf(required);
    optional = List.copyOf(optional);
    quantities = List.copyOf(quantities);
  }
}
