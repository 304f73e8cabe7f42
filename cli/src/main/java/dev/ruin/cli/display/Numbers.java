package dev.ruin.cli.display;

import dev.ruin.contract.result.Estimate;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** Numbers with the digits that mean something. */
public final class Numbers {
  private static final int FEWEST_DIGITS = 3;
  private static final int MOST_DIGITS = 15;
  private static final int ENOUGH_DIGITS = 8;

  private Numbers() {}

  /** A number to so many significant digits, without trailing zeros. */
  public static String rounded(double value, int digits) {
    if (!Double.isFinite(value)) {
      return String.valueOf(value);
    }
    return write(round(value, digits, RoundingMode.HALF_EVEN).stripTrailingZeros());
  }

  public static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  /** Whether the value was computed so closely that its bracket would only repeat it. */
  static boolean isSharp(Estimate estimate) {
    double lastDigit = Math.pow(10, magnitude(Math.abs(estimate.value())) - digits(estimate) + 1);
    return estimate.paths() == null && error(estimate) <= lastDigit / 10;
  }

  static String value(Estimate estimate) {
    if (isSharp(estimate)) {
      return rounded(estimate.value(), digits(estimate));
    }
    return write(round(estimate.value(), digits(estimate), RoundingMode.HALF_EVEN));
  }

  /** Rounded down, so that the printed interval contains the computed one. */
  static String lower(Estimate estimate) {
    return write(round(estimate.lower(), digits(estimate), RoundingMode.FLOOR));
  }

  static String upper(Estimate estimate) {
    return write(round(estimate.upper(), digits(estimate), RoundingMode.CEILING));
  }

  /** The distance from the value to the farther end of its interval. */
  static double error(Estimate estimate) {
    return Math.max(estimate.upper() - estimate.value(), estimate.value() - estimate.lower());
  }

  /** Down to the second digit of the error, but no more than a reader has use for. */
  private static int digits(Estimate estimate) {
    double size = Math.abs(estimate.value());
    if (size == 0) {
      return FEWEST_DIGITS;
    }
    double known = magnitude(size) - magnitude(error(estimate)) + 2;
    // Whole amounts keep their units, and a probability next to 1 shows how near it is.
    double nines = size < 1 ? 2 - magnitude(1 - size) : 0;
    double useful = Math.max(ENOUGH_DIGITS, Math.max(magnitude(size) + 1, nines));
    return (int) Math.max(FEWEST_DIGITS, Math.min(MOST_DIGITS, Math.min(known, useful)));
  }

  private static double magnitude(double positive) {
    return Math.floor(Math.log10(positive));
  }

  private static BigDecimal round(double value, int digits, RoundingMode mode) {
    BigDecimal decimal = BigDecimal.valueOf(value).stripTrailingZeros();
    return decimal.round(new MathContext(digits, mode));
  }

  private static String write(BigDecimal number) {
    int exponent = number.precision() - number.scale() - 1;
    if (number.signum() == 0 || (exponent >= -4 && exponent < 15)) {
      return number.toPlainString();
    }
    return number.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }
}
