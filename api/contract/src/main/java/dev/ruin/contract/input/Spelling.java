package dev.ruin.contract.input;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** Helps with a name that is not known. */
public final class Spelling {
  private static final int LONGEST_QUOTE = 60;

  private Spelling() {}

  /** Such as: {@code unknown model "ngnar"; the nearest is "nginar" (known: binomial, nginar)}. */
  public static String unknown(String kind, String name, Collection<String> known) {
    String typed = shortened(name).toLowerCase(Locale.ROOT);
    return "unknown %s \"%s\"".formatted(kind, shortened(name))
        + known.stream()
            .min(Comparator.comparingInt(k -> distance(typed, k.toLowerCase(Locale.ROOT))))
            .map(k -> "; the nearest is \"%s\" (known: %s)".formatted(k, String.join(", ", known)))
            .orElse("; none is known");
  }

  /** A user's text, short enough to quote in a message. */
  public static String shortened(String text) {
    return text.codePointCount(0, text.length()) <= LONGEST_QUOTE
        ? text
        : text.substring(0, text.offsetByCodePoints(0, LONGEST_QUOTE)) + "…";
  }

  /** Levenshtein's distance. */
  private static int distance(String from, String to) {
    int[] row = new int[to.length() + 1];
    Arrays.setAll(row, j -> j);
    for (int i = 1; i <= from.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= to.length(); j++) {
        int replace = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[to.length()];
  }
}
