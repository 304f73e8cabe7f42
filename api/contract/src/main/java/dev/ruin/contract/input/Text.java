package dev.ruin.contract.input;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Optional;

/** Decodes a file as editors save it. */
public final class Text {
  private Text() {}

  /** UTF-8, UTF-16 or UTF-32, with or without a byte-order mark; failing those, Windows-1252. */
  public static String decode(byte[] bytes) {
    String text;
    try {
      text =
          wideCharset(bytes).orElse(UTF_8).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUnicode) {
      text = new String(bytes, wideCharset(bytes).orElse(Charset.forName("windows-1252")));
    }
    int start = 0;
    while (start < text.length() && text.charAt(start) == '\uFEFF') {
      start++;
    }
    // Old Windows tools end a file with Ctrl-Z.
    return text.substring(start, text.length() - (text.endsWith("\u001A") ? 1 : 0));
  }

  /** UTF-16 or UTF-32, when a byte-order mark or the zero bytes of an ASCII start show it. */
  public static Optional<Charset> wideCharset(byte[] start) {
    if (start.length < 4) {
      return Optional.empty();
    }
    if (start[0] == 0 && start[1] == 0) {
      return Optional.of(Charset.forName("UTF-32BE"));
    }
    if (start[2] == 0 && start[3] == 0) {
      return Optional.of(Charset.forName("UTF-32LE"));
    }
    if (start[0] == 0 || (start[0] == (byte) 0xFE && start[1] == (byte) 0xFF)) {
      return Optional.of(UTF_16BE);
    }
    if (start[1] == 0 || (start[0] == (byte) 0xFF && start[1] == (byte) 0xFE)) {
      return Optional.of(UTF_16LE);
    }
    return Optional.empty();
  }
}
