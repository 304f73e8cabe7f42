package dev.ruin.fit.file;

/**
 * A cell's value under each of two conventions: day first and month first, or decimal point and
 * decimal comma. NaN where a convention cannot read it.
 */
record Readings(double first, double second) {
  static final Readings NONE = certain(Double.NaN);

  static Readings certain(double value) {
    return new Readings(value, value);
  }

  boolean readable() {
    return !Double.isNaN(first) || !Double.isNaN(second);
  }
}
