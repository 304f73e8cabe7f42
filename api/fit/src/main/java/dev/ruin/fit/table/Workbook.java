package dev.ruin.fit.table;

import dev.ruin.fit.table.Row.Cell;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** An xlsx file (ECMA-376), streamed so that the heap does not grow with its rows or its texts. */
public final class Workbook implements Closeable {
  private static final int MOST_COLUMNS = 16_384;
  private static final int MOST_ENTRIES = 65_536;
  private static final int LAST_SERIAL = 2_958_465;
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");

  private final ZipFile zip;
  private final SharedStrings strings;
  private final List<Sheet> sheets = new ArrayList<>();
  private final BitSet dateStyles = new BitSet();
  private LocalDate origin = Table.ORIGIN_1900;

  public Workbook(Path file) throws IOException {
    try {
      zip = new ZipFile(file.toFile());
    } catch (ZipException e) {
      throw XmlPart.damaged();
    }
    strings = new SharedStrings();
    try {
      readSheets(readRelations());
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  public List<Sheet> sheets() {
    return List.copyOf(sheets);
  }

  @Override
  public void close() throws IOException {
    try (zip) {
      strings.close();
    }
  }

  /** Loads texts and styles, and gives each worksheet's file by its id. */
  private Map<String, String> readRelations() throws IOException {
    Map<String, String> files = new HashMap<>();
    try (XmlPart part = new XmlPart(zip, "xl/_rels/workbook.xml.rels")) {
      while (part.nextElement() && files.size() < MOST_ENTRIES) {
        String target = part.attribute("Target");
        String file = target.startsWith("/") ? target.substring(1) : "xl/" + target;
        String type = part.attribute("Type");
        if (type.endsWith("/worksheet")) {
          files.put(part.attribute("Id"), file);
        } else if (type.endsWith("/styles") || type.endsWith("/sharedStrings")) {
          files.put(type.substring(type.lastIndexOf('/')), file);
        }
      }
    }
    String styles = files.getOrDefault("/styles", "");
    if (zip.getEntry(styles) != null) {
      readStyles(styles);
    }
    String texts = files.getOrDefault("/sharedStrings", "");
    if (zip.getEntry(texts) != null) {
      try (XmlPart part = new XmlPart(zip, texts)) {
        strings.load(part);
      }
    }
    return files;
  }

  private void readSheets(Map<String, String> files) throws IOException {
    try (XmlPart part = new XmlPart(zip, "xl/workbook.xml")) {
      while (part.nextElement()) {
        if (part.is("workbookPr") && part.attribute("date1904").matches("1|true")) {
          origin = LocalDate.of(1904, 1, 1);
        }
        String file = part.is("sheet") ? files.remove(part.attribute("id")) : null;
        if (file != null) {
          boolean hidden = part.attribute("state").matches("hidden|veryHidden");
          sheets.add(new Sheet(part.attribute("name"), hidden, file));
        }
      }
    }
  }

  /** A cell is a date if its number format shows a day or a year. */
  private void readStyles(String file) throws IOException {
    BitSet dateFormats = new BitSet();
    dateFormats.set(14, 18);
    dateFormats.set(22);
    dateFormats.set(27, 32);
    dateFormats.set(50, 59);
    try (XmlPart part = new XmlPart(zip, file)) {
      while (part.nextElement()) {
        if (part.is("numFmt")) {
          String code = LITERALS.matcher(part.attribute("formatCode")).replaceAll("");
          dateFormats.set(
              small(part.attribute("numFmtId")), code.matches("(?is).*(yy|d.*m|m.*d).*"));
        } else if (part.is("cellXfs")) {
          for (int style = 0; part.nextWithin("cellXfs"); ) {
            if (part.is("xf")) {
              dateStyles.set(style++, dateFormats.get(small(part.attribute("numFmtId"))));
            }
          }
        }
      }
    }
  }

  /** A style's or format's number; 0 when absent. */
  private static int small(String number) {
    int value = number.isEmpty() ? 0 : whole(number);
    return value < MOST_ENTRIES ? value : 0;
  }

  private static int whole(String number) {
    try {
      return Math.max(0, Integer.parseInt(number.strip()));
    } catch (NumberFormatException e) {
      throw XmlPart.damaged();
    }
  }

  /** One worksheet. Hidden and filtered rows are read like the others. */
  public final class Sheet implements Table {
    private final String name;
    private final boolean hidden;
    private final String file;

    private Sheet(String name, boolean hidden, String file) {
      this.name = name;
      this.hidden = hidden;
      this.file = file;
    }

    public String name() {
      return name;
    }

    public boolean hidden() {
      return hidden;
    }

    @Override
    public String format() {
      return "xlsx, sheet \"" + name + "\"";
    }

    @Override
    public LocalDate serialOrigin() {
      return origin;
    }

    @Override
    public void scan(Predicate<Row> visitor) throws IOException {
      try (XmlPart part = new XmlPart(zip, file)) {
        int number = 0;
        while (part.nextElement()) {
          if (part.is("row")) {
            number = part.attribute("r").isEmpty() ? number + 1 : whole(part.attribute("r"));
            Row row = new Row(number, cells(part));
            if (row.filled() > 0 && !visitor.test(row)) {
              return;
            }
          }
        }
      }
    }

    private List<Cell> cells(XmlPart part) {
      List<Cell> cells = new ArrayList<>();
      int column = -1;
      while (part.nextWithin("row")) {
        if (part.is("c")) {
          column = Math.max(column + 1, column(part.attribute("r")));
          if (column >= MOST_COLUMNS) {
            throw XmlPart.damaged();
          }
          Cell cell = cell(part.attribute("t"), small(part.attribute("s")), part.value());
          if (!cell.isEmpty()) {
            while (cells.size() < column) {
              cells.add(Cell.EMPTY);
            }
            cells.add(cell);
          }
        }
      }
      return cells;
    }

    private Cell cell(String type, int style, String value) {
      if (value.isEmpty()) {
        return Cell.EMPTY;
      }
      return switch (type) {
        case "s" -> Cell.of(strings.get(whole(value)));
        case "b" -> Cell.of(value.equals("0") ? "FALSE" : "TRUE");
        case "", "n" -> dateStyles.get(style) ? date(value) : new Cell(value.strip(), true);
        default -> Cell.of(value);
      };
    }

    private Cell date(String serial) {
      try {
        // Half a second up, since midnight may be stored a hair early.
        double days = Double.parseDouble(serial) + 0.5 / 86_400;
        if (days >= 0 && days <= LAST_SERIAL) {
          return new Cell(origin.plusDays((long) days).toString(), false);
        }
        return new Cell(serial, true);
      } catch (NumberFormatException e) {
        return Cell.of(serial);
      }
    }
  }

  /** 0 for a reference such as A7; −1 for none. */
  private static int column(String reference) {
    int column = 0;
    for (int i = 0; i < Math.min(4, reference.length()) && reference.charAt(i) >= 'A'; i++) {
      column = 26 * column + reference.charAt(i) - 'A' + 1;
    }
    return column - 1;
  }
}
