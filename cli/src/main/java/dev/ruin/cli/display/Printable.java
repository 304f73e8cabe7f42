package dev.ruin.cli.display;

/** Text that a terminal shows and does not obey. */
public final class Printable {
  private Printable() {}

  /** One line, with each control character and change of writing direction spelled out. */
  public static String of(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    text.codePoints()
        .forEach(
            c -> {
              switch (Character.getType(c)) {
                case Character.CONTROL,
                    Character.FORMAT,
                    Character.LINE_SEPARATOR,
                    Character.PARAGRAPH_SEPARATOR ->
                    safe.append("\\u%04x".formatted(c));
                default -> safe.appendCodePoint(c);
              }
            });
    return safe.toString();
  }

  /** The same, cut to at most {@code width} characters. */
  public static String within(String text, int width) {
    String safe = of(text);
    if (safe.codePointCount(0, safe.length()) <= width) {
      return safe;
    }
    return safe.substring(0, safe.offsetByCodePoints(0, Math.max(0, width - 3))) + "...";
  }
}
