package dev.ruin.fit.file;

import dev.ruin.contract.fit.FileSize;
import dev.ruin.contract.input.Spelling;
import dev.ruin.contract.result.Refusal;
import dev.ruin.fit.table.DelimitedText;
import dev.ruin.fit.table.Row;
import dev.ruin.fit.table.Table;
import dev.ruin.fit.table.Workbook;
import dev.ruin.fit.table.Workbook.Sheet;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** Reads a file of one claim a row, in time linear in its rows and with 13 bytes for each. */
public final class ClaimsFile {
  static final int MOST_ROWS = 2_000_000;

  private static final String ZIP = "504b0304";
  private static final String OLD_EXCEL = "d0cf11e0";

  private ClaimsFile() {}

  /**
   * Reads CSV, TSV or xlsx, told apart by content.
   *
   * @throws Refusal with the rows at fault, or with the option that settles what is ambiguous
   */
  public static Claims read(Path file, FileOptions options) throws IOException {
    FileSize.check(Files.size(file));
    String signature;
    try (InputStream in = Files.newInputStream(file)) {
      signature = HexFormat.of().formatHex(in.readNBytes(4));
    }
    if (signature.equals(OLD_EXCEL)) {
      throw Refusal.of(
          "file", "is an old .xls workbook or has a password; save it as plain xlsx or CSV");
    }
    if (signature.equals(ZIP)) {
      try (Workbook workbook = new Workbook(file)) {
        return read(sheet(workbook.sheets(), options.sheet()), options);
      }
    }
    return read(DelimitedText.open(file, options.encoding(), ClaimsFile::likeness), options);
  }

  private static int likeness(Row row) {
    return (row.filled() > 1 ? 1 : 0) + (Layout.isClaim(row) ? 2 : 0);
  }

  private static Claims read(Table table, FileOptions options) throws IOException {
    Layout layout = new Layout(table.head(Layout.ROWS_JUDGED), options);
    Convention dateOrder = new Convention(Convention.DATE_ORDER, options.dateOrder());
    Convention decimal = new Convention(Convention.DECIMAL, options.decimal());
    // Those who write a decimal comma separate their cells by something else.
    boolean commas = table instanceof DelimitedText text && text.separator() == ',';
    while (true) {
      ClaimRows rows = new ClaimRows(table, layout, options, dateOrder, decimal);
      table.scan(rows::take);
      if (options.dateOrder().isEmpty()) {
        rows.spellings().refuseIfYearMayBeFirst();
      }
      boolean datesMisread = dateOrder.settle(rows.spellings().areDotted());
      boolean amountsMisread = decimal.settle(commas);
      if (!datesMisread && !amountsMisread) {
        return rows.claims();
      }
    }
  }

  private static Sheet sheet(List<Sheet> sheets, String name) throws IOException {
    List<Sheet> found = new ArrayList<>();
    for (Sheet sheet : sheets) {
      boolean wanted =
          name.isEmpty()
              ? !sheet.hidden()
                  && (sheets.size() == 1 || Layout.holdsClaims(sheet.head(Layout.ROWS_JUDGED)))
              : sheet.name().equalsIgnoreCase(name);
      if (wanted) {
        found.add(sheet);
      }
    }
    if (found.size() == 1) {
      return found.get(0);
    }
    List<String> names = (found.isEmpty() ? sheets : found).stream().map(Sheet::name).toList();
    if (!name.isEmpty()) {
      throw Refusal.of("sheet", Spelling.unknown("sheet", name, names));
    }
    throw Refusal.of(
        "sheet",
        "%s of the sheets %s seems to hold claims; choose one with %s"
            .formatted(
                found.isEmpty() ? "none" : "the workbook is ambiguous: each",
                String.join(", ", names),
                FileOptions.spelled("sheet", "NAME")));
  }
}
