package dev.ruin.fit.file;

import dev.ruin.contract.input.Spelling;
import dev.ruin.contract.result.Refusal;
import dev.ruin.fit.table.Row;
import dev.ruin.fit.table.Row.Cell;
import dev.ruin.fit.table.Table;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Where a table's header and columns are, judged from its first rows. Columns count from 0. */
final class Layout {
  static final int ROWS_JUDGED = 300;
  static final int ABSENT = -1;
  private static final int MOST_LISTED = 12;

  /** Row 0, with no cells, if the table has no header. */
  final Row header;

  final int date;
  final int amount;
  final int line;
  final int currency;

  /** The cells that a row may have. */
  final int width;

  private final List<Row> body;

  Layout(List<Row> head, FileOptions options) {
    header = header(head);
    body = head.stream().filter(row -> row.number() > header.number()).toList();
    if (body.isEmpty()) {
      throw Refusal.of("file", head.isEmpty() ? "is empty" : "has no claims below its header");
    }
    Row model = body.stream().filter(Layout::isClaim).findFirst().orElse(body.get(0));
    width = (header.number() > 0 ? header : model).cells().size();
    date = given("dateColumn", options.dateColumn()).orElseGet(this::findDate);
    amount = given("amountColumn", options.amountColumn()).orElseGet(this::findAmount);
    line =
        options.lineColumn().equalsIgnoreCase("none")
            ? ABSENT
            : given("lineColumn", options.lineColumn()).orElseGet(this::findLine);
    currency = columns(named(Heading.CURRENCY)).stream().findFirst().orElse(ABSENT);
  }

  /** Whether the row has both a date and a number. */
  static boolean isClaim(Row row) {
    return row.cells().stream().anyMatch(Layout::isDate)
        && row.cells().stream().anyMatch(Layout::isNumber);
  }

  static boolean holdsClaims(List<Row> head) {
    return head.stream().anyMatch(row -> isClaim(row) || namesDateAndAmount(row));
  }

  /** A column's heading, or else its number from 1. */
  String name(int column) {
    String name = header.cell(column).text();
    return name.isEmpty() ? String.valueOf(column + 1) : Spelling.shortened(name);
  }

  /** The first row that names a date and an amount; else the fullest text above the claims. */
  private static Row header(List<Row> head) {
    Row best = new Row(0, List.of());
    for (int i = 0; i < head.size(); i++) {
      Row row = head.get(i);
      if (namesDateAndAmount(row)
          && (i + 1 == head.size() || !namesDateAndAmount(head.get(i + 1)))) {
        return row;
      }
    }
    for (Row row : head) {
      if (isClaim(row) || row.cells().stream().filter(Layout::isNumber).count() > 1) {
        break;
      }
      if (isText(row) && row.filled() >= best.filled()) {
        best = row;
      }
    }
    return best;
  }

  private static boolean namesDateAndAmount(Row row) {
    return isText(row)
        && row.cells().stream().anyMatch(cell -> Heading.DATE.isIn(cell.text()))
        && row.cells().stream()
            .anyMatch(cell -> Heading.AMOUNT.isIn(cell.text()) && !Heading.DATE.isIn(cell.text()));
  }

  private static boolean isText(Row row) {
    return row.filled() > 1 && row.cells().stream().noneMatch(c -> isDate(c) || isNumber(c));
  }

  private static boolean isDate(Cell cell) {
    return Dates.spelled(cell.text(), false).readable()
        || Dates.spelled(cell.text(), true).readable();
  }

  private static boolean isNumber(Cell cell) {
    return Amounts.read(cell).readings().readable();
  }

  private Optional<Integer> given(String option, String name) {
    if (name.isEmpty()) {
      return Optional.empty();
    }
    List<Integer> found = columns(c -> header.cell(c).text().equalsIgnoreCase(name.strip()));
    if (found.isEmpty()) {
      found = columns(c -> String.valueOf(c + 1).equals(name));
    }
    if (found.size() != 1) {
      throw Refusal.of(
          option,
          "%s column is called \"%s\"; give a name or a number from 1 (the columns: %s)"
              .formatted(
                  found.isEmpty() ? "no" : "more than one",
                  Spelling.shortened(name),
                  listed(columns(c -> true))));
    }
    return Optional.of(found.get(0));
  }

  private int findDate() {
    IntPredicate serial = mostly(c -> Dates.read(c.text(), false, Table.ORIGIN_1900).readable());
    return only(
        "dateColumn",
        "date",
        List.of(mostly(Layout::isDate).or(named(Heading.DATE).and(serial)), named(Heading.DATE)));
  }

  private int findAmount() {
    IntPredicate free = c -> c != date && !named(Heading.OTHER_NUMBER).test(c);
    IntPredicate numbers = free.and(mostly(Layout::isNumber));
    IntPredicate titled = named(Heading.AMOUNT).and(named(Heading.DATE).negate());
    return only(
        "amountColumn",
        "amount",
        List.of(
            numbers.and(titled),
            free.and(titled).and(mostly(c -> c.text().matches(".*\\d.*"))),
            numbers.and(named(Heading.PERHAPS_AMOUNT)),
            numbers,
            free.and(titled)));
  }

  private int findLine() {
    IntPredicate free = c -> c != date && c != amount && !named(Heading.OTHER_NUMBER).test(c);
    List<Integer> lines = columns(free.and(named(Heading.LINE)));
    if (lines.size() > 1) {
      throw ambiguous("lineColumn", "line of business", lines);
    }
    if (lines.isEmpty()) {
      lines = columns(free.and(named(Heading.PERHAPS_LINE)));
    }
    return lines.size() == 1 ? lines.get(0) : ABSENT;
  }

  /** The one column that passes the first test that any column passes. */
  private int only(String option, String what, List<IntPredicate> tests) {
    for (IntPredicate test : tests) {
      List<Integer> found = columns(test);
      if (found.size() > 1) {
        throw ambiguous(option, what, found);
      }
      if (found.size() == 1) {
        return found.get(0);
      }
    }
    throw Refusal.of(
        option,
        "no %s column was found among %s. A claims file is CSV, TSV or xlsx with a date and an"
                .formatted(what, listed(columns(c -> true)))
            + " amount in each row; name the column with "
            + FileOptions.spelled(option, "NAME"));
  }

  private Refusal ambiguous(String option, String what, List<Integer> found) {
    return Refusal.of(
        option,
        "the %s is ambiguous: it may be in any of the columns %s; choose one, as in %s"
            .formatted(what, listed(found), FileOptions.spelled(option, name(found.get(0)))));
  }

  private IntPredicate named(Heading heading) {
    return column -> heading.isIn(header.cell(column).text());
  }

  /** Whether half or more of a column's filled cells pass. */
  private IntPredicate mostly(Predicate<Cell> test) {
    return column -> {
      List<Cell> cells =
          body.stream()
              .filter(row -> row.filled() > 1)
              .map(row -> row.cell(column))
              .filter(cell -> !cell.isEmpty())
              .toList();
      return !cells.isEmpty() && 2 * cells.stream().filter(test).count() >= cells.size();
    };
  }

  private List<Integer> columns(IntPredicate test) {
    return IntStream.range(0, width).filter(test).boxed().toList();
  }

  private String listed(List<Integer> columns) {
    return columns.stream()
            .limit(MOST_LISTED)
            .map(column -> "\"" + name(column) + "\"")
            .collect(Collectors.joining(", "))
        + (columns.size() > MOST_LISTED ? ", …" : "");
  }
}
