package dev.ruin.fit.table;

import java.text.Normalizer;
import java.util.List;
import java.util.regex.Pattern;

/**
 * One row of a table.
 *
 * @param number as a spreadsheet shows it, counted from 1 with empty rows
 */
public record Row(int number, List<Cell> cells) {
  /**
   * A cell. A workbook's date cell comes as an ISO date.
   *
   * @param numeric whether a workbook stores it as a number, so that its notation is certain
   */
  public record Cell(String text, boolean numeric) {
    static final Cell EMPTY = new Cell("", false);
    private static final Pattern INVISIBLE = Pattern.compile("\\e\\[[0-9;]*m|[\\p{Cf}\\x00\\x1A]");

    /** Made plain, a footnote's mark after an amount would become one of its digits. */
    private static final Pattern RAISED = Pattern.compile("\\p{No}");

    /** Text without padding or invisible marks, and with full-width forms made plain. */
    static Cell of(String text) {
      for (int i = 0; i < text.length(); i++) {
        if (text.charAt(i) < ' ' || text.charAt(i) > '~') {
          Normalizer.Form form =
              RAISED.matcher(text).find() ? Normalizer.Form.NFC : Normalizer.Form.NFKC;
          String plain = Normalizer.normalize(text, form);
          return new Cell(INVISIBLE.matcher(plain).replaceAll("").strip(), false);
        }
      }
      return new Cell(text.strip(), false);
    }

    public boolean isEmpty() {
      return text.isEmpty();
    }
  }

  public Cell cell(int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : Cell.EMPTY;
  }

  /** How many cells hold something. */
  public int filled() {
    int filled = 0;
    for (Cell cell : cells) {
      filled += cell.isEmpty() ? 0 : 1;
    }
    return filled;
  }
}
