package dev.ruin.fit.file;

import dev.ruin.fit.table.Row.Cell;
import java.util.Currency;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads an amount with a decimal point and with a decimal comma. */
final class Amounts {
  /** An amount, and the currency sign or code beside it, which may be empty. */
  record Amount(Readings readings, String currency) {}

  private static final Amount NONE = new Amount(Readings.NONE, "");
  private static final int LONGEST = 64;

  private static final String MONEY = "([\\p{Sc}\\p{L}]{1,4}\\.?)?";
  private static final Pattern PARTS =
      Pattern.compile(
          "'?([-−–+(]?) ?"
              + MONEY
              + " ?([-−–(]?) ?([.,]?\\d(?:[\\d.,'’ ]*\\d)?)(?:[.,][-–]{0,2})?(e[-+]?\\d{1,3})?"
              + " ?([-)]?) ?"
              + MONEY
              + "(\\)?)",
          Pattern.CASE_INSENSITIVE);

  /** Digits in no groups, in groups of three, or in the Indian groups of two. */
  private static final Pattern WITH_POINT =
      Pattern.compile(
          "(?:\\d*|[1-9]\\d{0,2}(?:[,'’ ]\\d{3})+|[1-9]\\d?(?:,\\d\\d)+,\\d{3})(?:\\.\\d+)?");

  private static final Pattern WITH_COMMA =
      Pattern.compile("(?:\\d*|[1-9]\\d{0,2}(?:[.'’ ]\\d{3})+)(?:,\\d+)?");
  private static final Pattern SIGN =
      Pattern.compile("[A-Z]{0,2}\\p{Sc}[A-Z]{0,2}|D?KR|S?FR|ZŁ|KČ|FT|LEI|RS|RP|R|EURO|РУБ|元|円|원");
  private static final Set<String> CODES =
      Currency.getAvailableCurrencies().stream()
          .map(Currency::getCurrencyCode)
          .collect(Collectors.toUnmodifiableSet());

  private Amounts() {}

  static Amount read(Cell cell) {
    String text = cell.text();
    if (text.isEmpty() || text.length() > LONGEST) {
      return NONE;
    }
    Matcher parts = PARTS.matcher(text);
    if (!parts.matches()) {
      return NONE;
    }
    String currency = currency(parts.group(2), parts.group(7));
    // Any other letters may be a multiplier, as in "5k" or "2 mio".
    if (!currency.isEmpty() && !CODES.contains(currency) && !SIGN.matcher(currency).matches()) {
      return NONE;
    }
    String marks = parts.group(1) + parts.group(3) + parts.group(6) + parts.group(8);
    int sign = marks.isEmpty() || marks.equals("+") ? 1 : -1;
    String digits = parts.group(4);
    String exponent = parts.group(5) == null ? "" : parts.group(5);
    double point = sign * value(digits, exponent, WITH_POINT, '.');
    if (cell.numeric()) {
      return new Amount(Readings.certain(point), "");
    }
    double comma = sign * value(digits, exponent, WITH_COMMA, ',');
    return new Amount(new Readings(point, comma), currency);
  }

  private static String currency(@Nullable String before, @Nullable String after) {
    String sign = before == null ? after : after == null ? before : before + after;
    if (before != null && after != null && CODES.contains(after.toUpperCase(Locale.ROOT))) {
      sign = after;
    }
    return sign == null ? "" : sign.replace(".", "").toUpperCase(Locale.ROOT);
  }

  private static double value(String digits, String exponent, Pattern form, char decimal) {
    if (!form.matcher(digits).matches()) {
      return Double.NaN;
    }
    StringBuilder plain = new StringBuilder(digits.length() + exponent.length());
    for (int i = 0; i < digits.length(); i++) {
      char c = digits.charAt(i);
      if (c == decimal) {
        plain.append('.');
      } else if (c >= '0' && c <= '9') {
        plain.append(c);
      } else if (!exponent.isEmpty()) {
        return Double.NaN;
      }
    }
    return Double.parseDouble(plain.append(exponent).toString());
  }
}
