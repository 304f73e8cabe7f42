package dev.ruin.fit.table;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Rows that can be read more than once. */
public interface Table {
  /** Day 0 of spreadsheets' usual serial dates, for dates from March 1900. */
  LocalDate ORIGIN_1900 = LocalDate.of(1899, 12, 30);

  /** Hands over each row that is not empty, until the visitor answers false. */
  void scan(Predicate<Row> visitor) throws IOException;

  /** How the table is stored, in words. */
  String format();

  /** Day 0 of dates written as serial numbers. */
  default LocalDate serialOrigin() {
    return ORIGIN_1900;
  }

  /** The first rows that are not empty. */
  default List<Row> head(int rows) throws IOException {
    List<Row> head = new ArrayList<>();
    int[] cells = {0};
    scan(
        row -> {
          head.add(row);
          for (Row.Cell cell : row.cells()) {
            cells[0] += 1 + cell.text().length() / 64;
          }
          return head.size() < rows && cells[0] < 100_000;
        });
    return head;
  }
}
