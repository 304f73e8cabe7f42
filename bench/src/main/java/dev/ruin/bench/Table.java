package dev.ruin.bench;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** A Markdown table that is printed row by row. */
public final class Table {
  public Table(String title, String... columns) {
    System.out.printf("%n## %s%n%n", title);
    row((Object[]) columns);
    System.out.println("|---".repeat(columns.length) + "|");
  }

  public void row(Object... cells) {
    System.out.println(
        Arrays.stream(cells).map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |")));
  }

  public static String time(double seconds) {
    return seconds < 1 ? number(seconds * 1e3) + " ms" : number(seconds) + " s";
  }

  public static String size(double bytes) {
    return number(bytes / 1e6) + " MB";
  }

  public static String times(double ratio) {
    return number(ratio) + "×";
  }

  /** With two or three digits that mean something. */
  public static String number(double value) {
    String format = value >= 10 ? "%,.0f" : value >= 1 ? "%.1f" : "%.2g";
    return String.format(Locale.ROOT, format, value);
  }
}
