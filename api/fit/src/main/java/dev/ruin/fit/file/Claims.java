package dev.ruin.fit.file;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.ruin.contract.result.Warning;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The claims of a file, as columns of equal length. The arrays must not be changed.
 *
 * @param days since 1970
 * @param amounts all above 0
 * @param lines places in {@code lineNames}
 */
public record Claims(
    int[] days,
    double[] amounts,
    byte[] lines,
    List<String> lineNames,
    Source source,
    List<Warning> warnings) {
  /** The code of a warning about rows that look like claims and were not used. */
  public static final String ROWS_LEFT_OUT = "rows-left-out";

  /**
   * How the file was read.
   *
   * @param notes on the rows that hold no claim, and on what was assumed
   */
  public record Source(
      String format,
      String dateColumn,
      String amountColumn,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String lineColumn,
      List<String> notes) {}

  public int count() {
    return amounts.length;
  }
}
