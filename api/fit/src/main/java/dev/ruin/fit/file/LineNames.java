package dev.ruin.fit.file;

import dev.ruin.contract.input.Spelling;
import dev.ruin.contract.result.Refusal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** Numbers the lines of business. Letter case, spacing and a final period make no new line. */
final class LineNames {
  static final int MOST_LINES = 100;
  private static final int MOST_SPELLINGS = 10_000;

  /** One way in which a line is written, and in how many rows. */
  private static final class Spelled {
    final int line;
    int rows;

    Spelled(int line) {
      this.line = line;
    }
  }

  private final Map<String, Spelled> spellings = new HashMap<>();
  private final Map<String, Integer> lines = new HashMap<>();
  private final String column;

  LineNames(String column) {
    this.column = column;
  }

  int number(String text) {
    Spelled spelled = spellings.computeIfAbsent(Spelling.shortened(text), this::first);
    spelled.rows++;
    return spelled.line;
  }

  /** Each line's commonest spelling, by its number. */
  List<String> names() {
    List<String> names = new ArrayList<>(Collections.nCopies(lines.size(), ""));
    int[] most = new int[lines.size()];
    new TreeMap<>(spellings)
        .forEach(
            (text, spelled) -> {
              if (spelled.rows > most[spelled.line]) {
                most[spelled.line] = spelled.rows;
                names.set(spelled.line, spaced(text));
              }
            });
    return names;
  }

  private Spelled first(String text) {
    String key = spaced(text).toLowerCase(Locale.ROOT).replaceFirst("\\.$", "");
    int line = lines.computeIfAbsent(key, unused -> lines.size());
    if (lines.size() > MOST_LINES || spellings.size() > MOST_SPELLINGS) {
      throw Refusal.of(
          "lineColumn",
          "the column \"%s\" is past the limit of %s lines of business; name another, or give %s"
              .formatted(column, MOST_LINES, FileOptions.spelled("lineColumn", "none")));
    }
    return new Spelled(line);
  }

  private static String spaced(String text) {
    return text.replaceAll("[\\s\\p{Cc}]+", " ");
  }
}
