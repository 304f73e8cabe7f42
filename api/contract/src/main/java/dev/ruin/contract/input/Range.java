package dev.ruin.contract.input;

import dev.ruin.contract.result.At;

/** The values that a number may take. NaN and infinity are in no range. */
public record Range(
    double least, boolean leastIncluded, double most, boolean mostIncluded, boolean wholeOnly) {
  private static final double UNBOUNDED = Double.POSITIVE_INFINITY;

  public static final Range ANY = above(-UNBOUNDED);
  public static final Range POSITIVE = above(0);
  public static final Range NON_NEGATIVE = atLeast(0);
  public static final Range PROBABILITY = atLeast(0).atMost(1);

  public static Range above(double bound) {
    return new Range(bound, false, UNBOUNDED, false, false);
  }

  public static Range atLeast(double bound) {
    return new Range(bound, true, UNBOUNDED, false, false);
  }

  public Range below(double bound) {
    return new Range(least, leastIncluded, bound, false, wholeOnly);
  }

  public Range atMost(double bound) {
    return new Range(least, leastIncluded, bound, true, wholeOnly);
  }

  public Range whole() {
    return new Range(least, leastIncluded, most, mostIncluded, true);
  }

  public boolean contains(double value) {
    return Double.isFinite(value)
        && (leastIncluded ? value >= least : value > least)
        && (mostIncluded ? value <= most : value < most)
        && (!wholeOnly || value == Math.rint(value));
  }

  /** Some value in the range, which lets reading go on after an error. */
  double standIn() {
    for (double guess : new double[] {0.5, 1, least, least + 1, most, (least + most) / 2}) {
      if (contains(guess)) {
        return guess;
      }
    }
    return most - 1;
  }

  /** In words, such as "a number at least 0 and below 1". */
  @Override
  public String toString() {
    String from =
        least == -UNBOUNDED ? "" : (leastIncluded ? " at least " : " above ") + At.plain(least);
    String to = most == UNBOUNDED ? "" : (mostIncluded ? " at most " : " below ") + At.plain(most);
    String and = from.isEmpty() || to.isEmpty() ? "" : " and";
    return (wholeOnly ? "a whole number" : "a number") + from + and + to;
  }
}
