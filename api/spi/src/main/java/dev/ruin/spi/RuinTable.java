package dev.ruin.spi;

import java.util.ArrayList;
import java.util.List;

/**
 * An exact method's answers on a {@link RuinGrid}.
 *
 * @param methods for each horizon a short name, such as "wiener-hopf-fft"
 * @param values for each horizon the values at each capital
 */
public record RuinTable<T>(List<String> methods, List<List<T>> values) {
  /** The answers at one horizon. */
  public static <T> RuinTable<T> of(String method, List<T> byCapital) {
    return new RuinTable<>(List.of(method), List.of(byCapital));
  }

  /** The answers of one method, indexed by horizon and then capital. */
  public static <T> RuinTable<T> of(String method, T[][] values) {
    List<String> methods = new ArrayList<>();
    List<List<T>> rows = new ArrayList<>();
    for (T[] row : values) {
      methods.add(method);
      rows.add(List.of(row));
    }
    return new RuinTable<>(methods, rows);
  }

  /** This table followed by one for later horizons. */
  public RuinTable<T> then(RuinTable<T> later) {
    List<String> allMethods = new ArrayList<>(methods);
    List<List<T>> allValues = new ArrayList<>(values);
    allMethods.addAll(later.methods);
    allValues.addAll(later.values);
    return new RuinTable<>(allMethods, allValues);
  }

  public T get(int capital, int horizon) {
    return values.get(horizon).get(capital);
  }
}
