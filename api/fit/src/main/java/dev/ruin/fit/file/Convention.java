package dev.ruin.fit.file;

import dev.ruin.contract.input.Spelling;
import dev.ruin.contract.result.Refusal;
import dev.ruin.fit.table.Row;
import org.jspecify.annotations.Nullable;

/**
 * Which of two conventions a column follows. A cell that only one of them can read is evidence for
 * it, and settles the cells that both can read.
 */
final class Convention {
  /** The two conventions, as an option's values and in words. */
  record Choice(String option, String first, String second, String firstMeans, String secondMeans) {
    String advice() {
      return "give %s or %s"
          .formatted(FileOptions.spelled(option, first), FileOptions.spelled(option, second));
    }
  }

  static final Choice DATE_ORDER =
      new Choice("dateOrder", "dmy", "mdy", "the day first", "the month first");
  static final Choice DECIMAL =
      new Choice("decimal", "point", "comma", "a decimal point", "a decimal comma");

  private final Choice choice;
  private String settled;
  private @Nullable String forFirst;
  private @Nullable String forSecond;
  private @Nullable String doubtful;

  Convention(Choice choice, String given) {
    this.choice = choice;
    this.settled = given;
  }

  /** The cell's value; while nothing is settled, a doubtful cell is read the first way. */
  double value(Readings readings, Row row, int column) {
    if (!settled.isEmpty()) {
      return settled.equals(choice.second) ? readings.second() : readings.first();
    }
    if (!readings.readable() || readings.first() == readings.second()) {
      return readings.first();
    }
    if (Double.isNaN(readings.first())) {
      forSecond = forSecond == null ? quoted(row, column) : forSecond;
      return readings.second();
    }
    if (Double.isNaN(readings.second())) {
      forFirst = forFirst == null ? quoted(row, column) : forFirst;
    } else if (doubtful == null) {
      doubtful = quoted(row, column);
    }
    return readings.first();
  }

  /**
   * Decides after a pass over the whole column.
   *
   * @param firstIsUsual whether the file's form implies the first convention when no cell does
   * @return whether doubtful cells were read the wrong way, so that the file must be read again
   */
  boolean settle(boolean firstIsUsual) {
    if (doubtful == null || !settled.isEmpty()) {
      return false;
    }
    if (forFirst != null && forSecond != null) {
      throw Refusal.of(
          choice.option,
          "%s is ambiguous, since %s has %s but %s has %s; mend the file, or %s"
              .formatted(
                  doubtful,
                  forFirst,
                  choice.firstMeans,
                  forSecond,
                  choice.secondMeans,
                  choice.advice()));
    }
    if (forFirst == null && forSecond == null && !firstIsUsual) {
      throw Refusal.of(
          choice.option,
          "%s is ambiguous: it may have %s or %s, and no other row tells; %s"
              .formatted(doubtful, choice.firstMeans, choice.secondMeans, choice.advice()));
    }
    settled = forSecond == null ? choice.first : choice.second;
    return forSecond != null;
  }

  private static String quoted(Row row, int column) {
    return "\"%s\" in row %s".formatted(Spelling.shortened(row.cell(column).text()), row.number());
  }
}
