package dev.ruin.fit;

import java.time.LocalDate;
import java.util.Locale;

/** The calendar periods in which claims are counted. Weeks start on Monday. */
enum Period {
  DAY(365),
  WEEK(52),
  MONTH(12),
  QUARTER(4),
  YEAR(1);

  /** 1 January 1970 was a Thursday. */
  private static final int DAYS_SINCE_MONDAY = 3;

  final int perYear;

  Period(int perYear) {
    this.perYear = perYear;
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The number of the period that holds a day, itself counted from 1970. */
  int number(int day) {
    if (this == DAY || this == WEEK) {
      return this == DAY ? day : Math.floorDiv(day + DAYS_SINCE_MONDAY, 7);
    }
    LocalDate date = LocalDate.ofEpochDay(day);
    return (12 * date.getYear() + date.getMonthValue() - 1) / (12 / perYear);
  }

  int firstDay(int number) {
    if (this == DAY || this == WEEK) {
      return this == DAY ? number : 7 * number - DAYS_SINCE_MONDAY;
    }
    int month = number * (12 / perYear);
    return (int) LocalDate.of(month / 12, month % 12 + 1, 1).toEpochDay();
  }
}
