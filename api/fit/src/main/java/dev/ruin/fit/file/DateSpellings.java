package dev.ruin.fit.file;

import dev.ruin.contract.result.Refusal;
import dev.ruin.fit.table.Row;
import java.util.DoubleSummaryStatistics;
import java.util.regex.Pattern;

/** What the spelling of a whole column says of the order in its dates. */
final class DateSpellings {
  private static final Pattern DOTTED = Pattern.compile("\\d+\\. ?\\d+\\..*");
  private static final Pattern THREE_PAIRS = Pattern.compile("\\d\\d\\D\\d\\d\\D\\d\\d(\\D.*)?");

  private final DoubleSummaryStatistics yearLast = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics yearFirst = new DoubleSummaryStatistics();
  private boolean dotted = true;
  private boolean yearMayBeFirst = true;
  private String example = "";

  void note(Row row, int column, Readings readings, double day) {
    String text = row.cell(column).text();
    if (dotted && readings.first() != readings.second()) {
      dotted = DOTTED.matcher(text).matches();
    }
    if (yearMayBeFirst) {
      double other = Dates.spelled(text, true).first();
      yearMayBeFirst = THREE_PAIRS.matcher(text).matches() && !Double.isNaN(other);
      yearLast.accept(day);
      yearFirst.accept(other);
      example = "\"" + text + "\" in row " + row.number();
    }
  }

  /** Whether every doubtful date is like 03.04.2020, which nobody writes with the month first. */
  boolean areDotted() {
    return dotted;
  }

  /** Days of the month taken for years would scatter the claims over three decades. */
  void refuseIfYearMayBeFirst() {
    if (yearMayBeFirst && yearLast.getCount() > 1 && span(yearFirst) < span(yearLast)) {
      throw Refusal.of(
          "dateOrder",
          "%s is ambiguous: it may have the year first or last; give %s, or dmy or mdy"
              .formatted(example, FileOptions.spelled("dateOrder", "ymd")));
    }
  }

  private static double span(DoubleSummaryStatistics days) {
    return days.getMax() - days.getMin();
  }
}
