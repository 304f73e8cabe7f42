package dev.ruin.fit.file;

import dev.ruin.contract.input.Fields;
import dev.ruin.contract.input.Spelling;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * What a user may say about a file. An empty text leaves the matter to the reader.
 *
 * @param lineColumn a name or a number from 1, like the other columns; or {@code none}
 * @param dateOrder {@code dmy}, {@code mdy} or {@code ymd}
 * @param decimal {@code point} or {@code comma}
 */
public record FileOptions(
    String dateColumn,
    String amountColumn,
    String lineColumn,
    String dateOrder,
    String decimal,
    Optional<Charset> encoding,
    String sheet,
    boolean skipBadRows) {

  public static FileOptions read(Fields options) {
    return new FileOptions(
        options.text("dateColumn", ""),
        options.text("amountColumn", ""),
        options.text("lineColumn", ""),
        options.choice("dateOrder", List.of("dmy", "mdy", "ymd"), ""),
        options.choice("decimal", List.of("point", "comma"), ""),
        encoding(options),
        options.text("sheet", ""),
        options.choice("badRows", List.of("refuse", "skip"), "refuse").equals("skip"));
  }

  /** An option as both HTTP and the command line spell it. */
  public static String spelled(String option, String value) {
    String flag = option.replaceAll("([A-Z])", "-$1").toLowerCase(Locale.ROOT);
    return "%s=%s (--%s %s)".formatted(option, value, flag, value);
  }

  private static Optional<Charset> encoding(Fields options) {
    String name = options.text("encoding", "");
    try {
      return name.isEmpty() ? Optional.empty() : Optional.of(Charset.forName(name));
    } catch (IllegalArgumentException unknown) {
      options.reject(
          "encoding",
          "\"%s\" is no known encoding; some are UTF-8, windows-1250, windows-1251 and GBK"
              .formatted(Spelling.shortened(name)));
      return Optional.empty();
    }
  }
}
