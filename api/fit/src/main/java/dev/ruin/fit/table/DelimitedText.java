package dev.ruin.fit.table;

import dev.ruin.contract.input.LenientUtf8;
import dev.ruin.contract.input.Text;
import dev.ruin.contract.result.Refusal;
import java.io.ByteArrayInputStream;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** CSV and its kin. */
public final class DelimitedText implements Table {
  private static final int LONGEST_ROW = 250_000;
  private static final int ROWS_JUDGED = 60;

  /** The comma is last, so that a tie caused by decimal commas goes to the other separator. */
  private static final String SEPARATORS = "\t;|,";

  private static final Map<Character, String> NAMES =
      Map.of('\t', "tabs", ';', "semicolons", '|', "bars", ',', "commas");

  private final Path file;
  private final Optional<Charset> charset;
  private final char separator;
  private boolean western;

  private DelimitedText(Path file, Optional<Charset> charset, char separator) {
    this.file = file;
    this.charset = charset;
    this.separator = separator;
  }

  /**
   * Finds the encoding, unless it is given, and the separator whose first rows score best.
   *
   * @param score how much a row looks like one that the caller expects
   */
  public static DelimitedText open(Path file, Optional<Charset> given, ToIntFunction<Row> score)
      throws IOException {
    Optional<Charset> charset;
    try (InputStream in = Files.newInputStream(file)) {
      byte[] start = in.readNBytes(4);
      charset = given.or(() -> Text.wideCharset(start));
    }
    DelimitedText best = new DelimitedText(file, charset, ',');
    int bestScore = 0;
    for (int i = 0; i < SEPARATORS.length(); i++) {
      DelimitedText candidate = new DelimitedText(file, charset, SEPARATORS.charAt(i));
      int total = candidate.score(score);
      if (total > bestScore) {
        best = candidate;
        bestScore = total;
      }
    }
    return best;
  }

  public char separator() {
    return separator;
  }

  /** Whether some bytes read so far were no UTF-8, and were taken as Windows-1252. */
  public boolean guessedCodePage() {
    return western;
  }

  @Override
  public String format() {
    String encoding = charset.map(Charset::name).orElse(western ? "windows-1252" : "UTF-8");
    return encoding + " text separated by " + NAMES.get(separator);
  }

  @Override
  public void scan(Predicate<Row> visitor) throws IOException {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(true)
            .setTrailingData(true)
            .get();
    LenientUtf8 lenient = new LenientUtf8();
    int number = 0;
    try (InputStream in = Files.newInputStream(file);
        Metered text = new Metered(decoded(in, lenient));
        CSVParser parser = format.parse(text)) {
      for (CSVRecord record : parser) {
        text.sinceRow = 0;
        List<Row.Cell> cells = new ArrayList<>(record.size());
        for (int i = 0; i < record.size(); i++) {
          cells.add(Row.Cell.of(record.get(i)));
        }
        Row row = new Row(++number, cells);
        if (row.filled() > 0 && !visitor.test(row)) {
          break;
        }
      }
    } catch (UncheckedIOException e) {
      if (!(e.getCause() instanceof CSVException cause)) {
        throw e;
      }
      String reason = cause instanceof TooLong ? cause.getMessage() : "a quote is never closed";
      throw Refusal.of("file", "row " + (number + 1) + ": " + reason);
    } finally {
      western |= lenient.fellBack();
    }
  }

  private Reader decoded(InputStream in, LenientUtf8 lenient) throws IOException {
    // The line end keeps a last Windows-1252 byte from passing for a cut UTF-8 sequence.
    Reader reader =
        charset.isPresent()
            ? new InputStreamReader(in, charset.get())
            : new InputStreamReader(
                new SequenceInputStream(in, new ByteArrayInputStream(new byte[] {'\n'})), lenient);
    var marked = new PushbackReader(reader);
    int first = marked.read();
    while (first == '\uFEFF') {
      first = marked.read();
    }
    if (first >= 0) {
      marked.unread(first);
    }
    return marked;
  }

  private int score(ToIntFunction<Row> score) throws IOException {
    int[] rowsAndTotal = new int[2];
    try {
      scan(
          row -> {
            rowsAndTotal[1] += score.applyAsInt(row);
            return ++rowsAndTotal[0] < ROWS_JUDGED;
          });
    } catch (Refusal brokenQuotes) {
      // The rows before the fault count; if this separator wins, the real scan reports it.
      return rowsAndTotal[1];
    }
    return rowsAndTotal[1];
  }

  private static final class TooLong extends CSVException {
    TooLong() {
      super(
          "it is past the limit of %s characters; is a quote never closed, or is this no table?",
          LONGEST_ROW);
    }
  }

  /** Stops a row that never ends from filling the heap. */
  private static final class Metered extends FilterReader {
    int sinceRow;

    Metered(Reader in) {
      super(in);
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      if (sinceRow > LONGEST_ROW) {
        throw new TooLong();
      }
      int read = super.read(buffer, offset, length);
      sinceRow += read;
      return read;
    }
  }
}
