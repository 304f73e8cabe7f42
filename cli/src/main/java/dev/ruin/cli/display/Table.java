package dev.ruin.cli.display;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Columns of text under their headings. A column of numbers is set to the right. */
public final class Table {
  private static final Pattern NUMBER =
      Pattern.compile("|-?[\\d.,]+(e-?\\d+)?%?|infinite|\\.\\.\\.");

  private final List<List<String>> rows = new ArrayList<>();

  public Table(List<String> headings) {
    add(headings);
  }

  /** Adds a row, with one cell for each heading. */
  public void add(List<String> cells) {
    rows.add(cells.stream().map(Printable::of).toList());
  }

  public List<String> lines() {
    List<StringBuilder> lines = rows.stream().map(row -> new StringBuilder()).toList();
    for (int column = 0; column < rows.get(0).size(); column++) {
      int index = column;
      List<String> cells = rows.stream().map(row -> row.get(index)).toList();
      int width = cells.stream().mapToInt(String::length).max().orElse(0);
      boolean right = cells.stream().skip(1).allMatch(cell -> NUMBER.matcher(cell).matches());
      for (int row = 0; row < cells.size(); row++) {
        String padding = " ".repeat(width - cells.get(row).length());
        lines.get(row).append(right ? padding + cells.get(row) : cells.get(row) + padding);
        lines.get(row).append("  ");
      }
    }
    return lines.stream().map(line -> line.toString().stripTrailing()).toList();
  }
}
