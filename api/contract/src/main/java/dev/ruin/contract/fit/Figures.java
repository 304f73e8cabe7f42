package dev.ruin.contract.fit;

import java.math.BigDecimal;
import java.math.MathContext;

/** Rounds estimates, which know fewer digits than a double holds. */
public final class Figures {
  private static final int KEPT = 9;

  private Figures() {}

  /** For a parameter: more digits than any data support, and few enough to read. */
  public static double kept(double value) {
    return rounded(value, KEPT);
  }

  public static double rounded(double value, int digits) {
    return new BigDecimal(value).round(new MathContext(digits)).doubleValue();
  }

  /** For a message: three digits, or all before the point. */
  public static String shown(double value) {
    int digits = Math.max(3, (int) Math.log10(Math.abs(value)) + 1);
    BigDecimal shown = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    return Math.abs(value) < 1e-6 ? shown.toString() : shown.toPlainString();
  }
}
