package dev.ruin.fit.file;

import dev.ruin.contract.input.Spelling;
import dev.ruin.contract.result.Problem;
import dev.ruin.contract.result.Refusal;
import dev.ruin.contract.result.Warning;
import dev.ruin.fit.file.Amounts.Amount;
import dev.ruin.fit.table.DelimitedText;
import dev.ruin.fit.table.Row;
import dev.ruin.fit.table.Row.Cell;
import dev.ruin.fit.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** One pass over a table, which accounts for every row: a claim, a remark, or a fault. */
final class ClaimRows {
  private static final String NO_LINE = "unnamed";
  private static final double LEAST_AMOUNT = 1e-30;
  private static final double GREATEST_AMOUNT = 1e30;
  private static final Pattern DIGIT = Pattern.compile("\\d");

  private final Table table;
  private final Layout layout;
  private final FileOptions options;
  private final Convention dateOrder;
  private final Convention decimal;
  private final LineNames lineNames;

  private final RowList bad = new RowList();
  private final RowList remarks = new RowList();
  private final RowList zero = new RowList();
  private final RowList negative = new RowList();
  private final RowList withoutLine = new RowList();

  private int[] days = new int[1024];
  private double[] amounts = new double[1024];
  private byte[] lines = new byte[1024];
  private int count;
  private int rows;
  private double sum;
  private final DateSpellings spellings = new DateSpellings();
  private final Currencies signs = new Currencies();
  private final Currencies codes = new Currencies();

  ClaimRows(
      Table table, Layout layout, FileOptions options, Convention dateOrder, Convention decimal) {
    this.table = table;
    this.layout = layout;
    this.options = options;
    this.dateOrder = dateOrder;
    this.decimal = decimal;
    this.lineNames = new LineNames(layout.name(layout.line));
  }

  DateSpellings spellings() {
    return spellings;
  }

  boolean take(Row row) {
    if (row.number() < layout.header.number()) {
      remark(row, "above the header");
    } else if (row.number() > layout.header.number()) {
      if (++rows > ClaimsFile.MOST_ROWS) {
        String detail = "The file is past the limit of " + ClaimsFile.MOST_ROWS + " rows";
        throw new Refusal(Problem.of(413, "File too large", detail));
      }
      readBody(row);
    }
    return true;
  }

  private void readBody(Row row) {
    String dateText = row.cell(layout.date).text();
    Readings date = Dates.read(dateText, options.dateOrder().equals("ymd"), table.serialOrigin());
    Amount amount = Amounts.read(row.cell(layout.amount));
    String misshapen = misshapen(row);
    if (!misshapen.isEmpty()) {
      fault(row, misshapen);
    } else if (!date.readable()) {
      readUndated(row, amount.readings());
    } else {
      double day = dateOrder.value(date, row, layout.date);
      spellings.note(row, layout.date, date, day);
      double value = decimal.value(amount.readings(), row, layout.amount);
      if (Double.isNaN(day)) {
        fault(row, wrong(row, layout.date, "date") + " in the order " + options.dateOrder());
      } else if (!(Math.abs(value) < GREATEST_AMOUNT) || (value > 0 && value < LEAST_AMOUNT)) {
        fault(row, wrong(row, layout.amount, "amount"));
      } else {
        signs.check(amount.currency(), row);
        codes.check(row.cell(layout.currency).text(), row);
        add(row, (int) day, value);
      }
    }
  }

  /** Why a row of text cannot be trusted to have its cells in the header's columns. */
  private String misshapen(Row row) {
    if (!(table instanceof DelimitedText text)) {
      return "";
    }
    for (int i = 0; i < row.cells().size(); i++) {
      String cell = row.cell(i).text();
      if (i >= layout.width && !cell.isEmpty()) {
        return "it has more cells than the header's %s; a number or text with a \"%s\" needs quotes"
            .formatted(layout.width, text.separator());
      }
      if (cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0) {
        String separator = Pattern.quote(String.valueOf(text.separator()));
        if (cell.lines().skip(1).anyMatch(line -> startsAClaim(line.split(separator, -1)))) {
          return "a stray quote in it swallows the rows that follow";
        }
      }
    }
    return "";
  }

  private boolean startsAClaim(String[] cells) {
    return cells.length > Math.max(1, layout.date)
        && Dates.spelled(cells[layout.date].strip(), false).readable();
  }

  private void readUndated(Row row, Readings amount) {
    String dateText = row.cell(layout.date).text();
    boolean hasDigits = DIGIT.matcher(dateText).find();
    if (dateText.equalsIgnoreCase(layout.header.cell(layout.date).text()) && !dateText.isEmpty()) {
      remark(row, "the header again");
    } else if (isTotal(row, amount, hasDigits)) {
      remark(row, "a total");
    } else if (amount.readable()) {
      fault(row, wrong(row, layout.date, "date"));
    } else if (row.filled() == 1 && !Character.isDigit(firstText(row).charAt(0))) {
      remark(row, "a remark");
    } else if (rows == 1 && !hasDigits) {
      remark(row, "units");
    } else {
      fault(row, wrong(row, layout.date, "date"));
    }
  }

  /** A row labelled as a total, or one with nothing but the sum of the amounts above it. */
  private boolean isTotal(Row row, Readings amount, boolean dateHasDigits) {
    if (Heading.TOTAL.isIn(row.cell(layout.date).text())) {
      return true;
    }
    // "Total loss" describes a claim.
    boolean labelled =
        row.cells().stream()
            .map(Cell::text)
            .anyMatch(text -> Heading.TOTAL.isIn(text) && !text.matches("(?i).*total loss\\b.*"));
    return !dateHasDigits
        && (labelled || (count > 1 && (isSum(amount.first()) || isSum(amount.second()))));
  }

  private boolean isSum(double value) {
    return Math.abs(value - sum) <= 1e-6 * Math.abs(sum);
  }

  private void add(Row row, int day, double amount) {
    sum += amount;
    if (amount <= 0) {
      (amount == 0 ? zero : negative).add(() -> String.valueOf(row.number()));
      return;
    }
    if (count == days.length) {
      days = Arrays.copyOf(days, 2 * count);
      amounts = Arrays.copyOf(amounts, 2 * count);
      lines = Arrays.copyOf(lines, 2 * count);
    }
    String line = layout.line == Layout.ABSENT ? "claims" : row.cell(layout.line).text();
    if (line.isEmpty()) {
      withoutLine.add(() -> String.valueOf(row.number()));
    }
    days[count] = day;
    amounts[count] = amount;
    lines[count++] = (byte) lineNames.number(line.isEmpty() ? NO_LINE : line);
  }

  private void remark(Row row, String what) {
    remarks.add(() -> "row %s (%s)".formatted(row.number(), what));
  }

  private void fault(Row row, String why) {
    bad.add(() -> "row " + row.number() + ": " + why);
  }

  private static String wrong(Row row, int column, String what) {
    String text = row.cell(column).text();
    return text.isEmpty()
        ? "the " + what + " is missing"
        : "\"" + Spelling.shortened(text).replaceAll("\\p{Cc}", " ") + "\" is no " + what;
  }

  private static String firstText(Row row) {
    return row.cells().stream().filter(cell -> !cell.isEmpty()).findFirst().orElseThrow().text();
  }

  Claims claims() {
    boolean guessed = table instanceof DelimitedText text && text.guessedCodePage();
    String codePage =
        "The file is not UTF-8 and was read as windows-1252; for another code page give "
            + FileOptions.spelled("encoding", "NAME");
    if (!bad.isEmpty() && (!options.skipBadRows() || count == 0)) {
      throw Refusal.of(
          "badRows",
          "%s cannot be read: %s. Mend the file, or leave such rows out with %s%s"
              .formatted(
                  bad.counted(),
                  bad.joined("; "),
                  FileOptions.spelled("badRows", "skip"),
                  guessed ? ". " + codePage : ""));
    }
    if (count == 0) {
      throw Refusal.of("file", "has no claim with an amount above zero");
    }
    List<String> notes = new ArrayList<>();
    if (!remarks.isEmpty()) {
      notes.add("Not claims: " + remarks.joined(", "));
    }
    if (guessed) {
      notes.add(codePage);
    }
    return new Claims(
        Arrays.copyOf(days, count),
        Arrays.copyOf(amounts, count),
        Arrays.copyOf(lines, count),
        lineNames.names(),
        new Claims.Source(
            table.format(),
            layout.name(layout.date),
            layout.name(layout.amount),
            layout.line == Layout.ABSENT ? null : layout.name(layout.line),
            notes),
        warnings());
  }

  private List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>();
    if (!bad.isEmpty()) {
      warnings.add(leftOut(bad, "that cannot be read", bad.joined("; ")));
    }
    if (!zero.isEmpty()) {
      warnings.add(leftOut(zero, "with an amount of zero", "row " + zero.joined(", ")));
    }
    if (!negative.isEmpty()) {
      String why = "with a negative amount, so recoveries do not lessen the claims";
      warnings.add(leftOut(negative, why, "row " + negative.joined(", ")));
    }
    if (!withoutLine.isEmpty()) {
      warnings.add(
          new Warning(
              "missing-line",
              "The line \"%s\" stands for %s with no line of business: row %s"
                  .formatted(NO_LINE, withoutLine.counted(), withoutLine.joined(", "))));
    }
    return warnings;
  }

  private static Warning leftOut(RowList rows, String why, String which) {
    return new Warning(
        Claims.ROWS_LEFT_OUT, "Left out %s %s: %s".formatted(rows.counted(), why, which));
  }
}
