package dev.ruin.fit.file;

import java.text.Normalizer;
import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a date as days since 1970, day first and month first. A time of day is ignored. */
final class Dates {
  private static final int FIRST_YEAR = 1900;
  private static final int LAST_YEAR = 2099;
  private static final int LONGEST = 64;

  private static final String TIME =
      "(?:(?:t|,? +| at |:)\\d{1,2}[:.]\\d\\d(?:[:.]\\d\\d(?:[.,]\\d+)?)? ?(?:[ap]\\.?m\\.?)?"
          + " ?(?:z|utc|gmt|[a-z]{1,3}t)? ?(?:[+-]\\d\\d(?::?\\d\\d)?)?)?";
  private static final String WEEKDAY = "(?:\\p{L}{2,10}\\.?,? +)??";
  private static final String DAY = "(\\d{1,2})(?:st|nd|rd|th|er)?";
  private static final String GAP = "(?:[-/., ]{0,2}| of | de )";
  private static final String YEAR = "(\\d{4}|\\d\\d)";
  private static final String MONTH = "(\\p{L}{3,12})";

  private static final Pattern NUMBERS =
      Pattern.compile(
          WEEKDAY + "(\\d{1,4}) ?([-/.年년]) ?(\\d{1,2}) ?(?:\\2|[月월]) ?(\\d{1,4})[.日일]?" + TIME);
  private static final Pattern DAY_NAME =
      Pattern.compile(WEEKDAY + DAY + GAP + MONTH + GAP + YEAR + TIME);
  private static final Pattern NAME_DAY =
      Pattern.compile(WEEKDAY + MONTH + GAP + DAY + "[-/, ]{1,2}" + YEAR + TIME);
  private static final Pattern YEAR_NAME =
      Pattern.compile("(\\d{4})" + GAP + MONTH + GAP + DAY + TIME);
  private static final Pattern COMPACT = Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)");
  private static final Pattern SERIAL = Pattern.compile("(\\d{5})(?:[.,]\\d+)?");
  private static final Map<String, Integer> MONTHS = monthNames();

  private Dates() {}

  /** A date that shows itself as one, unlike a bare number. */
  static Readings spelled(String cell, boolean yearFirst) {
    if (cell.length() < 6 || cell.length() > LONGEST) {
      return Readings.NONE;
    }
    String text = cell.toLowerCase(Locale.ROOT);
    Matcher m = NUMBERS.matcher(text);
    if (m.matches()) {
      if (m.group(1).length() == 4 || yearFirst) {
        return Readings.certain(day(m.group(1), number(m.group(3)), m.group(4)));
      }
      double dayFirst = day(m.group(4), number(m.group(3)), m.group(1));
      return new Readings(dayFirst, day(m.group(4), number(m.group(1)), m.group(3)));
    }
    if (m.usePattern(DAY_NAME).matches()) {
      return Readings.certain(day(m.group(3), month(m.group(2)), m.group(1)));
    }
    if (m.usePattern(NAME_DAY).matches()) {
      return Readings.certain(day(m.group(3), month(m.group(1)), m.group(2)));
    }
    if (m.usePattern(YEAR_NAME).matches()) {
      return Readings.certain(day(m.group(1), month(m.group(2)), m.group(3)));
    }
    return Readings.NONE;
  }

  /** Any date, also 20200131 and a spreadsheet's serial number. */
  static Readings read(String cell, boolean yearFirst, LocalDate serialOrigin) {
    Readings spelled = spelled(cell, yearFirst);
    if (spelled.readable()) {
      return spelled;
    }
    Matcher m = COMPACT.matcher(cell);
    if (m.matches()) {
      return Readings.certain(day(m.group(1), number(m.group(2)), m.group(3)));
    }
    if (m.usePattern(SERIAL).matches()) {
      LocalDate date = serialOrigin.plusDays(number(m.group(1)));
      return date.getYear() > LAST_YEAR
          ? Readings.NONE
          : Readings.certain((double) date.toEpochDay());
    }
    return Readings.NONE;
  }

  /** Two digits are a year from 1950 to 2049. */
  private static double day(String yearText, int month, String dayText) {
    int year = number(yearText);
    if (yearText.length() == 2) {
      year += year < 50 ? 2000 : 1900;
    }
    int day = number(dayText);
    boolean exists =
        year >= FIRST_YEAR
            && year <= LAST_YEAR
            && month >= 1
            && month <= 12
            && day >= 1
            && day <= Month.of(month).length(Year.isLeap(year));
    return exists ? (double) LocalDate.of(year, month, day).toEpochDay() : Double.NaN;
  }

  private static int number(String digits) {
    return Integer.parseInt(digits);
  }

  private static int month(String name) {
    Integer month = MONTHS.get(name);
    return month != null ? month : MONTHS.getOrDefault(unaccented(name), 0);
  }

  static String unaccented(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFD).replaceAll("\\p{M}", "");
  }

  /** Every start of three letters or more that means one month in these languages. */
  private static Map<String, Integer> monthNames() {
    Map<String, Integer> months = new HashMap<>(Map.of("mrz", 3, "mrt", 3));
    for (String language : List.of("en", "de", "fr", "es", "it", "pt", "nl", "da", "sv", "no")) {
      for (Month month : Month.values()) {
        String full = month.getDisplayName(TextStyle.FULL, Locale.forLanguageTag(language));
        String name = unaccented(full.toLowerCase(Locale.ROOT));
        for (int length = 3; length <= name.length(); length++) {
          months.merge(name.substring(0, length), month.getValue(), (a, b) -> a.equals(b) ? a : 0);
        }
      }
    }
    return Map.copyOf(months);
  }
}
