package dev.ruin.contract.result;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;

/** The coordinates that an estimate depends on, such as its capital and horizon, in order. */
public final class At implements Comparable<At> {
  public static final At NOWHERE = new At(new String[0], new double[0]);
  private static final String INFINITE = "infinite";

  private final String[] names;
  private final double[] values;

  private At(String[] names, double[] values) {
    this.names = names;
    this.values = values;
  }

  public static At of(String name, double value) {
    return NOWHERE.and(name, value);
  }

  public At and(String name, double value) {
    String[] moreNames = Arrays.copyOf(names, names.length + 1);
    double[] moreValues = Arrays.copyOf(values, values.length + 1);
    moreNames[names.length] = name;
    moreValues[values.length] = value + 0.0;
    return new At(moreNames, moreValues);
  }

  public OptionalDouble get(String name) {
    int index = Arrays.asList(names).indexOf(name);
    return index < 0 ? OptionalDouble.empty() : OptionalDouble.of(values[index]);
  }

  /** As in JSON: whole numbers have no fraction, and infinity is the word "infinite". */
  @JsonValue
  public Map<String, Object> asMap() {
    Map<String, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < names.length; i++) {
      map.put(names[i], plain(values[i]));
    }
    return map;
  }

  /** One coordinate as it is written: a Long, a Double or "infinite". */
  public static Object plain(double value) {
    if (value == Double.POSITIVE_INFINITY) {
      return INFINITE;
    }
    if (value == Math.rint(value) && Math.abs(value) < 0x1p53) {
      return (long) value;
    }
    return value;
  }

  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  static At fromMap(Map<String, Object> map) {
    At at = NOWHERE;
    for (Map.Entry<String, Object> entry : map.entrySet()) {
      double value =
          entry.getValue() instanceof Number n ? n.doubleValue() : Double.POSITIVE_INFINITY;
      at = at.and(entry.getKey(), value);
    }
    return at;
  }

  @Override
  public int compareTo(At other) {
    int byValue = Arrays.compare(values, other.values);
    return byValue != 0 ? byValue : Arrays.compare(names, other.names);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof At at && compareTo(at) == 0;
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(names) + Arrays.hashCode(values);
  }

  @Override
  public String toString() {
    return asMap().entrySet().stream()
        .map(entry -> entry.getKey() + " " + entry.getValue())
        .collect(Collectors.joining(", "));
  }
}
